#include "meshbasis_mesh_loops.h"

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
