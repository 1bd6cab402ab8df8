# The extension module of the Python package. It keeps to Python's limited API, so one build serves
# every version.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)

file(GLOB public_headers CONFIGURE_DEPENDS ../include/wardrop/*.h)
add_custom_command(OUTPUT binding.c DEPENDS generate_binding.py callbacks.h ${public_headers}
  COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/generate_binding.py binding.c)
# cffi's code is not written for this project's warnings.
set_source_files_properties(binding.c PROPERTIES COMPILE_OPTIONS -w)

set(package_folder ${PROJECT_BINARY_DIR}/python/wardrop)
add_library(python_binding MODULE binding.c callbacks.c)
target_include_directories(python_binding PRIVATE ..)
target_link_libraries(python_binding PRIVATE Python::Module wardrop)
set_target_properties(python_binding PROPERTIES OUTPUT_NAME _binding PREFIX "" SUFFIX .abi3.so
  LIBRARY_OUTPUT_DIRECTORY ${package_folder})

# With links to the sources beside the module, PYTHONPATH=build/python gives the package.
file(MAKE_DIRECTORY ${package_folder})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/wardrop wardrop/*.py)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/wardrop/${module} ${package_folder}/${module} SYMBOLIC)
endforeach()
