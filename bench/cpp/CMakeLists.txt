# The core's own benchmark, which needs FFTW and no LAMMPS. bench/run mesh builds and runs it.
cmake_minimum_required(VERSION 3.16)
project(meshbasis_core_bench LANGUAGES CXX)

find_library(FFTW fftw3f REQUIRED)
add_subdirectory(../../src/main/cpp core)
add_subdirectory(../../src/main/library library)
add_executable(mesh_bench mesh_bench.cpp ../../src/test/cpp/thread_ranks.cpp)
target_include_directories(mesh_bench PRIVATE ../../src/test/cpp)
target_link_libraries(mesh_bench PRIVATE meshbasis_library "${FFTW}")
