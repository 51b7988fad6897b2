# On its own this builds and installs libmeshbasis. In another project it gives the core alone, as meshbasis_core.
# It needs C++11, and GCC or Clang.
cmake_minimum_required(VERSION 3.16)
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  # This is the version of the C interface.
  project(Meshbasis VERSION 1.0.0 LANGUAGES CXX)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
endif()

set(parts functions short_range mesh solver)
list(TRANSFORM parts APPEND /*.cpp OUTPUT_VARIABLE patterns)
file(GLOB core_sources CONFIGURE_DEPENDS ${patterns})
add_library(meshbasis_core STATIC ${core_sources})
set_target_properties(meshbasis_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(meshbasis_core PUBLIC cxx_std_11)
target_compile_options(meshbasis_core PRIVATE -ffp-contract=fast)
target_include_directories(meshbasis_core PUBLIC ${parts} ../c)

if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  add_subdirectory(../library library)
endif()
