// Each rank sums the whole mesh and transforms it. For a small mesh that is quicker than any exchange of its parts.

#ifndef MESHBASIS_WHOLE_TRANSFORM_H
#define MESHBASIS_WHOLE_TRANSFORM_H

#include "meshbasis_mesh_loops.h"
#include "meshbasis_planes.h"
#include "meshbasis_ranks.h"
#include "meshbasis_transform.h"

namespace meshbasis {

template <class Real> class WholeTransform : public Transform<Real> {
public:
    // Throws std::invalid_argument if a size has a prime factor but 2, 3 and 5.
    WholeTransform(const MeshLoopsIn<Real> &, Ranks &, const Mesh &);

    void forward(const Brick<Real> &, Real *waves) override;
    void backward(Real *waves, const Brick<Real> &) override;
    size_t bytes() const override;

protected:
    const MeshLoopsIn<Real> &loops;
    const Mesh mesh;
    TransformJob<Real> job = {};

    Brick<Real> as_mesh(Real *waves) const;

private:
    Ranks &ranks;
    std::vector<Real> turns[3];
    std::vector<Real> packed; // the mesh without padding, for the sum over ranks
    Planes<Real> scratch;

    void plan(int axis);
};

}

#endif
