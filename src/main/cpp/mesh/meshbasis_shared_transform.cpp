#include "meshbasis_shared_transform.h"

using namespace meshbasis;

template <class Real>
SharedTransform<Real>::SharedTransform(const MeshLoopsIn<Real> &loops, Threads &threads, const Mesh &mesh)
    : WholeTransform<Real>(loops, threads, mesh), threads(threads)
{
    WaveLayout &layout = this->layout;
    std::shared_ptr<Planes<Real>> made;
    if (threads.own() == 0) {
        made = std::make_shared<Planes<Real>>();
        made->resize(1, layout.length());
    }
    common = *static_cast<const std::shared_ptr<Planes<Real>> *>(threads.show(&made)[0]);
    threads.wait();
    layout.planes.first = start(layout.planes.count);
    layout.planes.count = start(layout.planes.count, 1) - layout.planes.first;
    layout.is_parted = true;
}

template <class Real> int SharedTransform<Real>::start(int things, int further) const
{
    return things * (threads.own() + further) / threads.count();
}

template <class Real> Real *SharedTransform<Real>::own_planes() const
{
    return (*common)[0] + 2 * this->layout.part * this->layout.planes.first;
}

// Each thread first fills some real planes from all bricks, in the order of the threads, so that the sum has no race.
template <class Real> void SharedTransform<Real>::forward(const Brick<Real> &own, Real *waves)
{
    const Brick<Real> whole = this->as_mesh((*common)[0]);
    const int height = this->mesh[2], first = start(height), end = start(height, 1);
    const std::vector<const void *> &bricks = threads.show(&own);
    std::fill(whole.row_at(0, first), whole.row_at(0, end), Real());
    for (const void *shown : bricks) {
        Brick<Real> plane = *static_cast<const Brick<Real> *>(shown);
        const int planes = plane.block.size[2];
        plane.block.size[2] = 1;
        for (int z = 0; z < planes; z++, plane.block.low[2]++, plane.values += plane.plane) {
            const int image = wrapped(plane.block.low[2], height);
            if (image >= first && image < end)
                visit_images(plane, whole, AddToImage());
        }
    }
    threads.wait();
    this->loops.transform_heights[true](this->job, whole.values, threads.own(), threads.count());
    threads.wait();
    this->loops.transform_planes[true](this->job, own_planes(), waves, this->layout.planes.count);
}

template <class Real> void SharedTransform<Real>::backward(Real *waves, const Brick<Real> &own)
{
    const Brick<Real> whole = this->as_mesh((*common)[0]);
    this->loops.transform_planes[false](this->job, waves, own_planes(), this->layout.planes.count);
    threads.wait();
    this->loops.transform_heights[false](this->job, whole.values, threads.own(), threads.count());
    threads.wait();
    visit_images(own, whole, TakeFromImage());
    threads.wait();
}

template <class Real> size_t SharedTransform<Real>::bytes() const
{
    return WholeTransform<Real>::bytes() + common->bytes() / threads.count();
}

template class meshbasis::SharedTransform<float>;
template class meshbasis::SharedTransform<double>;
