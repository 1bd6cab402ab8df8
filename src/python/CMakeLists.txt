# The extension module of the Python package. It keeps to Python's limited API, so one build serves
# every version.

file(GLOB public_headers CONFIGURE_DEPENDS ../include/wardrop/*.h)
add_custom_command(OUTPUT binding.c DEPENDS generate_binding.py callbacks.h ${public_headers}
  COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/generate_binding.py binding.c)
# cffi's code is not written for this project's warnings.
set_source_files_properties(binding.c PROPERTIES COMPILE_OPTIONS -w)

set(package_folder ${PROJECT_BINARY_DIR}/python/wardrop)
add_library(python_binding MODULE binding.c $<TARGET_OBJECTS:python_callbacks>)
target_include_directories(python_binding PRIVATE ..)
target_link_libraries(python_binding PRIVATE Python::Module wardrop_static PkgConfig::HDF5)
# It holds the library and hides it, so no other Wardrop in the process can stand in for it.
target_link_options(python_binding PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(python_binding PROPERTIES OUTPUT_NAME _binding PREFIX "" SUFFIX .abi3.so
  LIBRARY_OUTPUT_DIRECTORY ${package_folder}
  BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ${WARDROP_RPATH})

# What pip installs, with the sources that pyproject.toml names. The program and the extension
# module both find the GDAL module beside them.
if(SKBUILD)
  install(TARGETS python_binding wardrop_program DESTINATION wardrop COMPONENT python)
  install(FILES _wardrop_command.py DESTINATION . COMPONENT python)
  if(TARGET gdal_module)
    install(TARGETS gdal_module DESTINATION wardrop COMPONENT python)
  endif()
endif()

# With links to the sources beside the module, PYTHONPATH=build/python gives the package.
file(MAKE_DIRECTORY ${package_folder})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/wardrop wardrop/*.py)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/wardrop/${module} ${package_folder}/${module} SYMBOLIC)
endforeach()
if(TARGET gdal_module)
  file(CREATE_LINK ../../${gdal_module}.so ${package_folder}/${gdal_module}.so SYMBOLIC)
endif()
