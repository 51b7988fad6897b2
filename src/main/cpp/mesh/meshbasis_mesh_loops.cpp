// The mesh's loops in vectors of 16 bytes, which every processor has, and the choice among the sets of loops.

#include "meshbasis_mesh_loops.h"

#include "meshbasis_mesh_body.h"

const meshbasis::MeshLoops meshbasis::PORTABLE_MESH_LOOPS = {mesh_loops<float, 16>(), mesh_loops<double, 16>()};

const meshbasis::MeshLoops &meshbasis::MeshLoops::beside(const Loops &loops)
{
#ifdef MESHBASIS_X86
    if (&loops == &AVX512_LOOPS)
        return AVX512_MESH_LOOPS;
    if (&loops == &AVX2_LOOPS)
        return AVX2_MESH_LOOPS;
#endif
    static_cast<void>(loops);
    return PORTABLE_MESH_LOOPS;
}
