// Threads transform one mesh in their common memory, and each ends with some of its planes of waves.

#ifndef MESHBASIS_SHARED_TRANSFORM_H
#define MESHBASIS_SHARED_TRANSFORM_H

#include "meshbasis_whole_transform.h"

#include <memory>

namespace meshbasis {

template <class Real> class SharedTransform : public WholeTransform<Real> {
public:
    // Every thread makes its own at the same time, with the same loops.
    SharedTransform(const MeshLoopsIn<Real> &, Threads &, const Mesh &);

    void forward(const Brick<Real> &, Real *waves) override;
    void backward(Real *waves, const Brick<Real> &) override;
    size_t bytes() const override;

private:
    Threads &threads;
    std::shared_ptr<Planes<Real>> common;

    // The first of this many things that a thread has, or with 1 the first that the next one has.
    int start(int things, int further = 0) const;

    Real *own_planes() const;
};

}

#endif
