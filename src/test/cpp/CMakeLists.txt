# The unit tests of the core and the library, which need doctest and no LAMMPS. CONTRIBUTING.md has the commands.
cmake_minimum_required(VERSION 3.16)
project(meshbasis_core_tests LANGUAGES CXX)

option(SANITISE "Run under the address and undefined-behaviour sanitisers" ON)
find_path(DOCTEST doctest/doctest.h REQUIRED)

add_compile_options(-O1 -Wall -Wextra -Wpedantic -Werror)
if(SANITISE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()
add_subdirectory(../../main/cpp core)
add_subdirectory(../../main/library library)

file(GLOB tests CONFIGURE_DEPENDS *.cpp)
add_executable(core_tests ${tests})
# A cross compiler must find doctest there, but none of this machine's own headers.
target_compile_options(core_tests PRIVATE -idirafter "${DOCTEST}")
target_link_libraries(core_tests PRIVATE meshbasis_library)
