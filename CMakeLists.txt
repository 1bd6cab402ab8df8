cmake_minimum_required(VERSION 3.21)
project(Wardrop VERSION 1.1.0 DESCRIPTION "Traffic assignment by Frank-Wolfe methods" LANGUAGES C)

option(WARDROP_TRAFFIC "Build all; without this, only libfrankwolfe" ON)
option(WARDROP_TESTS "Build the tests, if CUnit is installed" ON)
option(WARDROP_MPI "Let mpirun share a run among ranks, if MPI is installed" ON)
option(WARDROP_GDAL "Read GIS files and workbooks, and write GeoPackages, if GDAL is installed" ON)
option(WARDROP_PYTHON "Build the Python package in python/ of the build tree, which needs cffi" OFF)
option(WARDROP_STATIC_HDF5 "Link HDF5 into the program, which halves its start-up" ON)
option(WARDROP_ON_DEMAND "Let the programs load large libraries only when they need them" ON)
option(WARDROP_RPATH "Let the programs remember the folders of the libraries that they link" ON)
option(WARDROP_STRICT "Make warnings in src/ errors" OFF)
option(WARDROP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(WARDROP_SANITIZE_THREADS "Build with ThreadSanitizer, which needs Clang and libomp" OFF)
option(WARDROP_FUZZ "Link the targets in tests/fuzz with libFuzzer, which needs Clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700)
# Fused multiply-adds would make results depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-semantic-interposition -Wall -Wextra
  -Werror=implicit-function-declaration)

if(WARDROP_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -fno-omit-frame-pointer)
  add_link_options(${sanitizers})
endif()

if(WARDROP_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()

# A sanitized build is for finding faults, so it keeps its assertions whatever the build type.
if(WARDROP_SANITIZE OR WARDROP_SANITIZE_THREADS)
  add_compile_options(-UNDEBUG)
endif()

if(WARDROP_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
include(src/package/dependencies.cmake)
add_subdirectory(src)

if(WARDROP_TRAFFIC)
  include(src/package/debian.cmake)
endif()

if(WARDROP_TRAFFIC AND WARDROP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
