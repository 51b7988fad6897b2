# build-recent adds this to LAMMPS's own project. Nearly each of its thousand files includes this header, and reading that
# takes half of a short file's time.
cmake_language(DEFER CALL target_precompile_headers lammps PRIVATE "${CMAKE_SOURCE_DIR}/../src/pointers.h")
