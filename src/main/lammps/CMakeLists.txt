# Builds meshbasisplugin.so for a LAMMPS with the KSPACE and PLUGIN packages. docs/lammps.md has the steps.
cmake_minimum_required(VERSION 3.16)
project(meshbasisplugin LANGUAGES CXX)

set(LAMMPS_SOURCE_DIR "" CACHE PATH "The src folder of the same version of LAMMPS")
set(LAMMPS_SIZES smallbig CACHE STRING "As in that LAMMPS: smallbig or bigbig")
option(BUILD_MPI "As in that LAMMPS" ON)
option(FFT_SINGLE "As in that LAMMPS" OFF)
option(MESHBASIS_CURL "Fetch tables from the service, if libcurl is found" ON)
set(MESHBASIS_MPI_HEADERS "" CACHE PATH "The folder with that LAMMPS's mpi.h, in place of a search for MPI")
set(MESHBASIS_RELEASE "" CACHE STRING "That LAMMPS's version and update, if the source is of another update")
set(LAMMPS_STANDARD 17 CACHE STRING "The C++ standard of that LAMMPS, if it is a later one")

if(NOT EXISTS "${LAMMPS_SOURCE_DIR}/KSPACE/pppm.h")
  message(FATAL_ERROR "Give -DLAMMPS_SOURCE_DIR=, the src folder of the LAMMPS that is to load the plugin")
endif()
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

add_subdirectory(../cpp core)
set(parts host input loop run kspace pair plugin)
list(TRANSFORM parts APPEND /*.cpp OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
add_library(styles STATIC ${sources})
set_target_properties(styles PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_STANDARD ${LAMMPS_STANDARD})
target_link_libraries(styles PRIVATE meshbasis_core ${CMAKE_DL_LIBS})
target_include_directories(styles PRIVATE ${parts})
set(packages KSPACE CLASS2 CORESHELL DRUDE FEP CG-SPICA CG-SDK)
list(TRANSFORM packages PREPEND "${LAMMPS_SOURCE_DIR}/")
target_include_directories(styles SYSTEM PRIVATE "${LAMMPS_SOURCE_DIR}" ${packages} "${LAMMPS_SOURCE_DIR}/../third_party")
string(TOUPPER "${LAMMPS_SIZES}" sizes)
target_compile_definitions(styles PRIVATE LAMMPS_${sizes} $<$<BOOL:${FFT_SINGLE}>:FFT_SINGLE>)

if(MESHBASIS_RELEASE)
  set_source_files_properties(plugin/meshbasis_fit.cpp PROPERTIES COMPILE_DEFINITIONS "MESHBASIS_RELEASE=\"${MESHBASIS_RELEASE}\"")
endif()

if(BUILD_MPI AND MESHBASIS_MPI_HEADERS)
  # LAMMPS has loaded its MPI before the plugin, which therefore need not be linked with one.
  target_include_directories(styles SYSTEM PRIVATE "${MESHBASIS_MPI_HEADERS}")
  target_compile_definitions(styles PRIVATE MPICH_SKIP_MPICXX OMPI_SKIP_MPICXX)
elseif(BUILD_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED)
  target_link_libraries(styles PRIVATE MPI::MPI_CXX)
else()
  target_include_directories(styles SYSTEM PRIVATE "${LAMMPS_SOURCE_DIR}/STUBS")
endif()

if(MESHBASIS_CURL)
  find_path(CURL_INCLUDE_DIR curl/curl.h)
endif()
if(MESHBASIS_CURL AND CURL_INCLUDE_DIR)
  target_include_directories(styles SYSTEM PRIVATE "${CURL_INCLUDE_DIR}")
elseif(NOT MESHBASIS_CURL)
  target_compile_definitions(styles PRIVATE MESHBASIS_NO_CURL)
endif()

# A module needs a source of its own, and all of this one's code is in the library above.
file(GENERATE OUTPUT empty.cpp CONTENT "")
add_library(meshbasisplugin MODULE empty.cpp)
set_target_properties(meshbasisplugin PROPERTIES PREFIX "" SUFFIX .so)
if(APPLE)
  target_link_libraries(meshbasisplugin PRIVATE -Wl,-force_load styles)
else()
  target_link_libraries(meshbasisplugin PRIVATE -Wl,--whole-archive styles -Wl,--no-whole-archive)
  target_link_options(meshbasisplugin PRIVATE -Wl,-z,nodelete)
  # With weak references the plugin loads into a LAMMPS without some of those packages, and into any other version,
  # where it says that it does not fit.
  add_custom_command(TARGET styles POST_BUILD VERBATIM COMMAND "${CMAKE_OBJCOPY}" --wildcard
    --weaken-symbol=*LAMMPS_NS* --weaken-symbol=_Z*3fmt* --weaken-symbol=lammps_* --weaken-symbol=_Z*MPI_*
    $<TARGET_FILE:styles>)
endif()
