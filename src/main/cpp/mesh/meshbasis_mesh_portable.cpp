// The mesh's loops in vectors of 16 bytes, which every processor has.

#include "meshbasis_mesh_body.h"

const meshbasis::MeshLoops meshbasis::PORTABLE_MESH_LOOPS = {mesh_loops<float, 16>(), mesh_loops<double, 16>()};
