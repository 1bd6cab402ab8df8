add_compile_options(
  -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2
  -Wcast-qual -Wundef -Wvla $<$<BOOL:${WARDROP_STRICT}>:-Werror>)
add_compile_definitions(PROJECT_VERSION="${PROJECT_VERSION}")

# A folder belongs to one target, with all its sources.
function(add_folders target)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

add_library(frankwolfe)
add_folders(frankwolfe frankwolfe/* problems)
target_include_directories(frankwolfe PUBLIC include PRIVATE . frankwolfe)
target_include_directories(frankwolfe SYSTEM PRIVATE ${GLPK_INCLUDE_DIR})
target_link_libraries(frankwolfe
  PUBLIC m PRIVATE OpenMP::OpenMP_C PkgConfig::ALGEBRA ${GLPK_LIBRARY})

# Errors, memory and text: part of libwardrop, and what fwsolve reads its files with.
add_library(foundation OBJECT)
add_folders(foundation base text)
target_include_directories(foundation PUBLIC . include)
target_link_libraries(foundation PUBLIC OpenMP::OpenMP_C PkgConfig::NETTLE PkgConfig::ZLIB m)

add_library(wardrop)
add_folders(wardrop model formats formats/* paths assign analysis baseline convert inspect report)
file(GLOB page_sources CONFIGURE_DEPENDS report/page/*)
add_custom_command(OUTPUT page_template.c DEPENDS ${page_sources}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=page_template.c -P ${CMAKE_CURRENT_SOURCE_DIR}/report/page/embed.cmake)
target_sources(wardrop PRIVATE page_template.c)
target_include_directories(wardrop PUBLIC include)
target_include_directories(wardrop SYSTEM PRIVATE
  ${METIS_INCLUDE_DIR} ${GLPK_INCLUDE_DIR} ${HDF5_INCLUDE_DIRS})
target_link_libraries(wardrop
  PRIVATE foundation frankwolfe PkgConfig::IGRAPH PkgConfig::XML PkgConfig::JSON ${HDF5_TO_LINK}
    ${METIS_LIBRARY} ${GLPK_LIBRARY})

include(GNUInstallDirs)
install(DIRECTORY schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/wardrop)

add_library(datasets STATIC)
add_folders(datasets datasets)
target_link_libraries(datasets PUBLIC frankwolfe PRIVATE foundation)

# What both programs need: arguments, help, progress and signals.
add_library(cli OBJECT)
add_folders(cli cli)
target_include_directories(cli PUBLIC . include)
target_link_libraries(cli PUBLIC ${CMAKE_DL_LIBS})

add_executable(wardrop_program)
add_folders(wardrop_program cli/wardrop)
target_link_libraries(wardrop_program PRIVATE cli wardrop)

if(MPI_C_FOUND)
  target_compile_definitions(wardrop_program PRIVATE WD_HAS_MPI)
  target_link_libraries(wardrop_program PRIVATE MPI::MPI_C)
endif()

add_executable(fwsolve)
add_folders(fwsolve cli/fwsolve)
target_link_libraries(fwsolve PRIVATE cli datasets)

set_target_properties(wardrop_program PROPERTIES OUTPUT_NAME wardrop)
set_target_properties(wardrop_program fwsolve
  PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
