// Each rank has a block of whole rows of the mesh, and the host's parallel FFT transforms those.

#ifndef MESHBASIS_PARTED_TRANSFORM_H
#define MESHBASIS_PARTED_TRANSFORM_H

#include "meshbasis_ranks.h"
#include "meshbasis_transform.h"

namespace meshbasis {

// A brick's rows go straight to the ranks that have them, so it does not matter how the host shares out its atoms.
template <class Real> class PartedTransform : public Transform<Real> {
public:
    PartedTransform(Processes &, const Mesh &);

    void forward(const Brick<Real> &, Real *waves) override;
    void backward(Real *waves, const Brick<Real> &) override;
    size_t bytes() const override;

private:
    Processes &ranks;
    const Mesh mesh;
    int shares[3] = {1, 1, 1}; // how many ranks share each axis
    Block block = {};
    std::vector<std::complex<double>> values;
    std::vector<Block> bricks; // of all ranks

    // The rows of this rank's brick, by the rank that has them, and the rows of the others' that this one has.
    Processes::Letters of_brick, of_block;

    int share_with(int axis, int index) const;
    void learn_bricks(const Block &own);
    template <class Visit> void visit_brick(const Brick<Real> &, Visit);
    template <class Visit> void visit_block(Visit);
    template <class Visit> void visit_waves(Real *waves, Visit);
};

}

#endif
