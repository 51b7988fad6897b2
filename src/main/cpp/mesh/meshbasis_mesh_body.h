// The table of the mesh's loops for vectors of so many bytes.

#ifndef MESHBASIS_MESH_BODY_H
#define MESHBASIS_MESH_BODY_H

#include "meshbasis_stencil_body.h"
#include "meshbasis_transform_body.h"

namespace meshbasis {
namespace {

    // A constant needs no code to run as the program starts, on a processor that may lack these instructions.
    template <class Real, int BYTES, class S = Lanes<Real, BYTES / sizeof(Real)>>
    constexpr MeshLoopsIn<Real> mesh_loops()
    {
        return {S::COUNT, place<Real>, {spread<S, 3>, spread<S, 4>, spread<S, 5>, spread<S, 6>, spread<S, 7>},
            {gather<S, 3, false>, gather<S, 4, false>, gather<S, 5, false>, gather<S, 6, false>, gather<S, 7, false>},
            {gather<S, 3, true>, gather<S, 4, true>, gather<S, 5, true>, gather<S, 6, true>, gather<S, 7, true>},
            remove_self<S>,
            {Fourier<S>::template transform_heights<false>, Fourier<S>::template transform_heights<true>},
            {Fourier<S>::template transform_planes<false>, Fourier<S>::template transform_planes<true>}};
    }

}
}

#endif
