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

include(package/install.cmake)

# Each library is compiled once. The programs and the tests link its static form, and so start
# sooner and reach its inner functions.
add_library(frankwolfe_objects OBJECT)
add_folders(frankwolfe_objects frankwolfe/*)
target_include_directories(frankwolfe_objects PUBLIC include PRIVATE . frankwolfe)
target_include_directories(frankwolfe_objects SYSTEM PRIVATE ${GLPK_INCLUDE_DIR})
target_link_libraries(frankwolfe_objects
  PUBLIC m PRIVATE OpenMP::OpenMP_C PkgConfig::ALGEBRA ${GLPK_LIBRARY})
add_public_library(frankwolfe fw "Frank-Wolfe methods for constrained optimisation"
  OBJECTS frankwolfe_objects)

if(NOT WARDROP_TRAFFIC)
  return()
endif()

add_library(frankwolfe_static STATIC)
target_link_libraries(frankwolfe_static PUBLIC frankwolfe_objects)

# Errors, memory and text: part of libwardrop, and what fwsolve reads its files with.
add_library(support OBJECT)
add_folders(support support support/*)
target_include_directories(support PUBLIC . include)
target_link_libraries(support PUBLIC OpenMP::OpenMP_C PkgConfig::NETTLE PkgConfig::ZLIB
  PkgConfig::JSON m PRIVATE PkgConfig::MINIZIP)

add_library(wardrop_objects OBJECT)
add_folders(wardrop_objects wardrop/* wardrop/*/*)
target_include_directories(wardrop_objects PUBLIC wardrop)
file(GLOB page_sources CONFIGURE_DEPENDS wardrop/page/web/*)
add_custom_command(OUTPUT page_template.c DEPENDS ${page_sources}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=page_template.c -P ${CMAKE_CURRENT_SOURCE_DIR}/wardrop/page/web/embed.cmake)
target_sources(wardrop_objects PRIVATE page_template.c)
target_include_directories(wardrop_objects SYSTEM PRIVATE
  ${METIS_INCLUDE_DIR} ${GLPK_INCLUDE_DIR} ${HDF5_INCLUDE_DIRS})
target_link_libraries(wardrop_objects PUBLIC support
  PRIVATE PkgConfig::IGRAPH PkgConfig::XML PkgConfig::SQLITE PkgConfig::DEFLATE
  ${METIS_LIBRARY} ${GLPK_LIBRARY})
add_public_library(wardrop wd "Static traffic assignment"
  OBJECTS wardrop_objects support PkgConfig::HDF5 NEEDS frankwolfe)

# Only this module links GDAL. The library looks for it near its own file: see
# wardrop/formats/gis/module.c. In the build tree, each folder of programs has a link to it.
set(gdal_module wardrop-gdal-${PROJECT_VERSION})
file(RELATIVE_PATH libdir_from_bindir ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(wardrop/formats/gis/module.c PROPERTIES COMPILE_DEFINITIONS
  "GDAL_MODULE=\"${gdal_module}.so\";LIBDIR_FROM_BINDIR=\"${libdir_from_bindir}\"")
target_link_libraries(wardrop_objects PUBLIC ${CMAKE_DL_LIBS})
# The fuzzers are for this project's parsers, not GDAL's.
if(WARDROP_GDAL AND GDAL_FOUND AND NOT WARDROP_FUZZ)
  add_library(gdal_module MODULE)
  add_folders(gdal_module gdal)
  target_link_libraries(gdal_module PRIVATE PkgConfig::GDAL Threads::Threads m)
  set_target_properties(gdal_module PROPERTIES OUTPUT_NAME ${gdal_module} PREFIX "" SUFFIX .so
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ${WARDROP_RPATH})
  install(TARGETS gdal_module LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/wardrop)
  add_dependencies(wardrop_objects gdal_module)
  foreach(folder src tests)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
    file(CREATE_LINK ../${gdal_module}.so ${PROJECT_BINARY_DIR}/${folder}/${gdal_module}.so SYMBOLIC)
  endforeach()
else()
  message(STATUS "Without GDAL, GIS files and workbooks are left out")
  file(REMOVE ${PROJECT_BINARY_DIR}/${gdal_module}.so)
endif()

# Whoever links this chooses the HDF5.
add_library(wardrop_static STATIC)
target_link_libraries(wardrop_static PUBLIC wardrop_objects support frankwolfe_static)

add_library(datasets STATIC)
add_folders(datasets cli/fwsolve/data)
target_link_libraries(datasets PUBLIC frankwolfe_static support)

# What both programs need: arguments, help, progress and signals.
add_library(cli STATIC)
add_folders(cli cli)
target_link_libraries(cli PUBLIC support Threads::Threads ${CMAKE_DL_LIBS})

add_library(wardrop_commands OBJECT)
add_folders(wardrop_commands cli/wardrop)
target_link_libraries(wardrop_commands PUBLIC cli wardrop_static ${HDF5_FOR_PROGRAM})
if(MPI_C_FOUND)
  target_compile_definitions(wardrop_commands PRIVATE WD_HAS_MPI)
  target_link_libraries(wardrop_commands PRIVATE MPI::MPI_C)
endif()
add_public_program(wardrop wardrop_commands)

add_library(fwsolve_commands OBJECT)
add_folders(fwsolve_commands cli/fwsolve)
target_link_libraries(fwsolve_commands PUBLIC cli datasets)
add_public_program(fwsolve fwsolve_commands)
include(package/on_demand.cmake)

# The Python package's own C needs no Python. It is always compiled, so the linters always see it.
add_library(python_callbacks OBJECT)
add_folders(python_callbacks python)
target_include_directories(python_callbacks PRIVATE . include)
if(WARDROP_PYTHON)
  add_subdirectory(python)
endif()

set(documents ${CMAKE_INSTALL_DATADIR}/doc/wardrop)
install(DIRECTORY package/schemas ../networks DESTINATION ${CMAKE_INSTALL_DATADIR}/wardrop)
install(DIRECTORY ../docs DESTINATION ${documents})
file(CREATE_LINK ../../wardrop/networks ${CMAKE_CURRENT_BINARY_DIR}/networks SYMBOLIC)
install(FILES ../README.md ../LICENSE ${CMAKE_CURRENT_BINARY_DIR}/networks DESTINATION ${documents})
install(FILES ../LICENSE RENAME copyright DESTINATION ${documents})
