# The core as a library, for the LAMMPS plugin, its tests, or another code. It needs C++11, and GCC or Clang.
set(parts functions short_range mesh solver)
list(TRANSFORM parts APPEND /*.cpp OUTPUT_VARIABLE patterns)
file(GLOB core_sources CONFIGURE_DEPENDS ${patterns})
add_library(meshbasis_core STATIC ${core_sources})
set_target_properties(meshbasis_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(meshbasis_core PUBLIC cxx_std_11)
target_compile_options(meshbasis_core PRIVATE -ffp-contract=fast)
target_include_directories(meshbasis_core PUBLIC ${parts} ../c)
