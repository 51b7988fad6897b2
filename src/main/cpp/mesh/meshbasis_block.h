// Boxes of a mesh's points, and the values on them.

#ifndef MESHBASIS_BLOCK_H
#define MESHBASIS_BLOCK_H

#include "meshbasis_cell.h"

#include <algorithm>

namespace meshbasis {

// It may stick out of the mesh, which is periodic, and may be empty.
struct Block {
    Mesh low, size;
};

inline int wrapped(int index, int size)
{
    const int rest = index % size;
    return rest < 0 ? rest + size : rest;
}

// x runs fastest, and the rows and the planes are so many values apart.
template <class Real> struct Brick {
    Block block;
    Real *values;
    long row, plane;

    // By its place within the block.
    Real *row_at(int y, int z) const
    {
        return values + y * row + z * plane;
    }
};

// Calls visit(place in the row, index in the mesh, length) for each stretch of a block's row that does not wrap.
template <class Visit> void visit_stretches(const Block &block, int size, Visit visit)
{
    for (int done = 0, index = wrapped(block.low[0], size); done < block.size[0]; index = 0) {
        const int length = std::min(block.size[0] - done, size - index);
        visit(done, index, length);
        done += length;
    }
}

// Calls visit(values of the part, values of the whole, length) for each such stretch of a part of a whole mesh.
template <class Real, class Visit> void visit_images(const Brick<Real> &part, const Brick<Real> &whole, Visit visit)
{
    const Mesh &low = part.block.low, &mesh = whole.block.size;
    const int first_y = wrapped(low[1], mesh[1]);
    Block row = part.block;
    row.low[0] = wrapped(low[0], mesh[0]);
    for (int z = 0; z < part.block.size[2]; z++) {
        const int image_z = wrapped(low[2] + z, mesh[2]);
        for (int y = 0, image_y = first_y; y < part.block.size[1]; y++) {
            Real *own = part.row_at(y, z), *image = whole.row_at(image_y, image_z);
            visit_stretches(
                row, mesh[0], [&](int at, int index, int length) { visit(own + at, image + index, length); });
            image_y = image_y + 1 == mesh[1] ? 0 : image_y + 1;
        }
    }
}

struct AddToImage {
    template <class Real> void operator()(const Real *own, Real *image, int length) const
    {
        for (int n = 0; n < length; n++)
            image[n] += own[n];
    }
};

struct TakeFromImage {
    template <class Real> void operator()(Real *own, const Real *image, int length) const
    {
        std::copy_n(image, length, own);
    }
};

}

#endif
