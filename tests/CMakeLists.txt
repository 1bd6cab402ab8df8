pkg_check_modules(CUNIT IMPORTED_TARGET cunit)
if(NOT CUNIT_FOUND)
  message(STATUS "Without CUnit, the tests are left out")
  return()
endif()

file(GLOB helper_sources CONFIGURE_DEPENDS helpers/*.c)
add_library(test_helpers STATIC ${helper_sources})
target_include_directories(test_helpers PUBLIC . ../src)
target_compile_definitions(test_helpers
  PUBLIC SOURCE_DIR="${PROJECT_SOURCE_DIR}" PROGRAM_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_helpers
  PUBLIC datasets wardrop_static PkgConfig::HDF5 PkgConfig::IGRAPH PkgConfig::ALGEBRA
  PRIVATE PkgConfig::CUNIT)

# The tests that tools/test-threads runs under ThreadSanitizer, and what it builds for them. Those on
# public data would take too long.
set(threaded_names "analysis\\..*" "equilibrium\\..*" "results\\..*"
  api.threads cli.batch cli.ranking_only cli.interrupt frankwolfe.theory optimise.projects support.powers
  frankwolfe.asynchronous problems.blocks)
list(JOIN threaded_names "|" threaded_pattern)
add_executable(planted_race tools/planted_race.c)
target_link_libraries(planted_race PRIVATE support)
add_custom_target(threaded_tests)
add_dependencies(threaded_tests planted_race wardrop_program fwsolve_program)

# Each test_*.c is one program, and one test named after its folder and file.
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS test_*.c)
list(FILTER sources EXCLUDE REGEX node_modules)
foreach(source IN LISTS sources)
  string(REGEX REPLACE "^(.*/)?([^/]+)/test_(.*)\\.c$" "\\2.\\3" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_helpers)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
  if(name MATCHES "^(${threaded_pattern})$" AND NOT name MATCHES "\\.public_")
    set_tests_properties(${name} PROPERTIES LABELS threaded)
    add_dependencies(threaded_tests ${name})
  endif()
endforeach()

# The project's own allocations go through api/failing_memory.c in these.
foreach(name api.wardrop_memory api.frankwolfe_memory)
  target_sources(${name} PRIVATE api/failing_memory.c)
  foreach(function malloc calloc realloc aligned_alloc strdup strndup free)
    target_link_options(${name} PRIVATE LINKER:--wrap=${function})
  endforeach()
endforeach()

target_link_libraries(cli.interrupt PRIVATE cli)

if(TARGET gdal_module)
  target_compile_definitions(test_helpers PUBLIC HAS_GDAL)
else()
  set_tests_properties(formats.gis formats.agency_tables PROPERTIES DISABLED ON)
endif()

if(NOT TARGET on_demand)
  set_tests_properties(cli.on_demand PROPERTIES DISABLED ON)
endif()

# Outside programs are not built with the sanitizers, and so cannot load these libraries.
if(WARDROP_SANITIZE OR WARDROP_SANITIZE_THREADS)
  set_tests_properties(package.install PROPERTIES DISABLED ON)
endif()

if(MPI_C_FOUND AND MPIEXEC_EXECUTABLE)
  foreach(name cli.batch cli.warnings)
    target_compile_definitions(${name} PRIVATE MPIEXEC="${MPIEXEC_EXECUTABLE}")
  endforeach()
endif()

# Without libFuzzer the fuzz targets are only compiled, which keeps them in step with the code.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/fuzz_*.c)
foreach(source IN LISTS fuzz_sources)
  get_filename_component(name ${source} NAME_WE)
  if(WARDROP_FUZZ)
    add_executable(${name} ${source} fuzz/harness.c)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source} fuzz/harness.c)
  endif()
  target_include_directories(${name} PRIVATE . ../src)
  target_link_libraries(${name} PRIVATE datasets wardrop_static PkgConfig::HDF5)
endforeach()

add_executable(yardstick ../tools/yardstick.c)
target_link_libraries(yardstick PRIVATE m)
add_executable(averages ../tools/averages.c)
target_include_directories(averages PRIVATE ../src ../src/wardrop)
target_link_libraries(averages PRIVATE wardrop_static PkgConfig::HDF5)
set_target_properties(yardstick averages PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The examples link the shared libraries, as a user's program does. docs.manual runs them.
add_executable(budget ../docs/examples/budget.c)
target_link_libraries(budget PRIVATE frankwolfe::frankwolfe m)
add_executable(demand_loop ../docs/examples/demand_loop.c)
target_link_libraries(demand_loop PRIVATE wardrop::wardrop m)
add_executable(read_tables ../docs/examples/read_tables.c)
target_link_libraries(read_tables PRIVATE wardrop::wardrop m)
foreach(name colocalise learning_rate)
  add_executable(${name} ../docs/examples/${name}.c)
  target_link_libraries(${name} PRIVATE frankwolfe::frankwolfe m)
endforeach()
