#include "meshbasis_whole_transform.h"

#include <cmath>
#include <stdexcept>

using namespace meshbasis;

namespace {

constexpr long CACHE_LINE = 64;

}

template <class Real>
WholeTransform<Real>::WholeTransform(const MeshLoopsIn<Real> &loops, Ranks &ranks, const Mesh &mesh)
    : loops(loops), mesh(mesh), ranks(ranks)
{
    for (int axis = 0; axis < 3; axis++)
        plan(axis);
    const long x = job.lines[0].padded, y = job.lines[1].padded, z = job.lines[2].padded;
    // With an odd number of lines between them, the planes do not compete for the same sets of the cache.
    const long line = CACHE_LINE / sizeof(Real);
    job.part = (rounded_up(x * y, line) / line | 1) * line;
    scratch.resize(1, 2 * job.part + 6 * loops.lanes * std::max({x, y, z}));
    job.scratch = scratch[0];
    this->layout = {{2, 0, mesh[2] / 2 + 1}, {0, 0, mesh[0]}, {1, 0, mesh[1]}, y, job.part, true, false};
}

template <class Real> void WholeTransform<Real>::plan(int axis)
{
    Line<Real> &line = job.lines[axis];
    int rest = line.size = mesh[axis];
    line.padded = static_cast<int>(rounded_up(line.size, loops.lanes));
    for (const int radix : {5, 4, 3, 2})
        for (; rest > 1 && rest % radix == 0 && line.stages < line.MOST_STAGES; rest /= radix)
            line.radices[line.stages++] = radix;
    if (rest != 1)
        throw std::invalid_argument("a mesh's sizes may have no prime factor but 2, 3 and 5");
    if (line.stages == 0)
        line.radices[line.stages++] = 1;
    for (int n = 0; n < line.size; n++) {
        turns[axis].push_back(static_cast<Real>(std::cos(2 * M_PI * n / line.size)));
        turns[axis].push_back(static_cast<Real>(-std::sin(2 * M_PI * n / line.size)));
    }
    line.turns = turns[axis].data();
}

template <class Real> Brick<Real> WholeTransform<Real>::as_mesh(Real *waves) const
{
    return {{{}, mesh}, waves, job.lines[0].padded, job.part};
}

template <class Real> void WholeTransform<Real>::forward(const Brick<Real> &own, Real *waves)
{
    std::fill_n(waves, job.part * mesh[2], Real());
    Brick<Real> all = own;
    if (ranks.count() > 1) {
        packed.assign(static_cast<size_t>(points(mesh)), Real());
        all = {{{}, mesh}, packed.data(), mesh[0], 1L * mesh[0] * mesh[1]};
        visit_images(own, all, AddToImage());
        ranks.sum(packed.data(), packed.size());
    }
    visit_images(all, as_mesh(waves), AddToImage());
    loops.transform_heights[true](job, waves, 0, 1);
    loops.transform_planes[true](job, waves, waves, this->layout.planes.count);
}

template <class Real> void WholeTransform<Real>::backward(Real *waves, const Brick<Real> &own)
{
    loops.transform_planes[false](job, waves, waves, this->layout.planes.count);
    loops.transform_heights[false](job, waves, 0, 1);
    visit_images(own, as_mesh(waves), TakeFromImage());
}

template <class Real> size_t WholeTransform<Real>::bytes() const
{
    return scratch.bytes() + packed.capacity() * sizeof(Real);
}

template class meshbasis::WholeTransform<float>;
template class meshbasis::WholeTransform<double>;
