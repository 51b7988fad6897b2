# A project of your own needs only the lines with Meshbasis in them.
cmake_minimum_required(VERSION 3.16)
project(meshbasis_examples LANGUAGES C)

find_package(Meshbasis 1 REQUIRED)
add_executable(water water.c)
target_link_libraries(water PRIVATE Meshbasis::meshbasis)
