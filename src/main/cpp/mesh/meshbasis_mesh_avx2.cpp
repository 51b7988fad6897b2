// The mesh's loops for AVX2.

#include "meshbasis_mesh_loops.h"

#ifdef MESHBASIS_X86

// Every standard header comes before this, so that no shared function is compiled for a processor that may be absent.
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,fma"))), apply_to = function)
#else
#pragma GCC target("avx2,fma")
#endif

#include "meshbasis_mesh_body.h"

const meshbasis::MeshLoops meshbasis::AVX2_MESH_LOOPS = {mesh_loops<float, 32>(), mesh_loops<double, 32>()};

#ifdef __clang__
#pragma clang attribute pop
#endif

#endif
