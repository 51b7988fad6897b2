// The way from the ranks' bricks of charge to the waves of their sum, and back.

#ifndef MESHBASIS_TRANSFORM_H
#define MESHBASIS_TRANSFORM_H

#include "meshbasis_block.h"

namespace meshbasis {

// Where a rank's waves are in an array. It has planes of rows, each plane with a real and then an imaginary part. A row
// is padded with zeros to a multiple of 16 bytes or more.
struct WaveLayout {
    struct Level {
        int axis, first, count;
    };

    Level planes, rows, lanes;
    long row, part; // their lengths

    // Whether the planes are half of the mesh's, and stand for their mirror images too.
    bool is_half;

    // Whether the other waves are on other ranks.
    bool is_parted;

    size_t length() const
    {
        return 2 * part * planes.count;
    }
};

template <class Real> class Transform {
public:
    WaveLayout layout = {};

    virtual ~Transform() = default;

    virtual void forward(const Brick<Real> &, Real *waves) = 0;

    // The brick has the block of the last forward transform, and the waves are lost.
    virtual void backward(Real *waves, const Brick<Real> &) = 0;

    virtual size_t bytes() const = 0;
};

inline long rounded_up(long length, long unit)
{
    return (length + unit - 1) / unit * unit;
}

}

#endif
