# Lets the programs load their large libraries only when they call them: see cli/on_demand/bind.h.
# A program is linked with stubs for the functions below, and the linker then drops each library
# that has nothing left to give. One whose variables are used stays linked as usual.
if(NOT WARDROP_ON_DEMAND OR WARDROP_SANITIZE OR WARDROP_SANITIZE_THREADS OR NOT CMAKE_NM
    OR NOT CMAKE_OBJDUMP OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux
    OR NOT CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64 OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  return()
endif()

# Adds to `stubs` the functions whose names match, from the first shared library that has any.
function(add_stubs pattern)
  foreach(library IN LISTS ARGN)
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${library} OUTPUT_VARIABLE header ERROR_QUIET)
    execute_process(COMMAND ${CMAKE_NM} -D --defined-only ${library} OUTPUT_VARIABLE symbols ERROR_QUIET)
    string(REGEX MATCHALL " [TW] (${pattern})[A-Za-z0-9_]*" functions "${symbols}")
    if(functions AND header MATCHES "SONAME +([^\n]+)")
      set(soname ${CMAKE_MATCH_1})
      list(TRANSFORM functions REPLACE "^ [TW] (.*)" "stub \"${soname}\", \\1\n")
      list(REMOVE_DUPLICATES functions)
      string(CONCAT stubs "${stubs}" ${functions})
      set(stubs "${stubs}" PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

set(stubs "")
add_stubs(LAPACKE_d ${ALGEBRA_LINK_LIBRARIES})
add_stubs(cblas_d ${ALGEBRA_LINK_LIBRARIES})
add_stubs("ds[ae]upd_c" ${ALGEBRA_LINK_LIBRARIES})
add_stubs(glp_ ${GLPK_LIBRARY})
add_stubs("igraph_|IGRAPH_" ${IGRAPH_LINK_LIBRARIES})
add_stubs("xml|__xml" ${XML_LINK_LIBRARIES})
add_stubs(sqlite3_ ${SQLITE_LINK_LIBRARIES})
add_stubs("MPI_[A-Z][a-z]" ${MPI_C_LIBRARIES})

enable_language(ASM)
configure_file(cli/on_demand/stubs.S.in stubs.S @ONLY)
add_library(on_demand OBJECT cli/on_demand/bind.c ${CMAKE_CURRENT_BINARY_DIR}/stubs.S)
target_link_libraries(on_demand PUBLIC cli)
target_link_options(on_demand INTERFACE LINKER:--as-needed,--gc-sections)
foreach(program wardrop_program fwsolve_program)
  target_link_libraries(${program} PRIVATE on_demand)
endforeach()
