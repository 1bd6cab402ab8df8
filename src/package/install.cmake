# What is installed, and how other builds find it.
include(CMakePackageConfigHelpers)

# The installed form of a library, from object libraries: shared, versioned, with only its public
# symbols, and with its headers and the files that pkg-config and find_package look for.
function(add_public_library name prefix description)
  cmake_parse_arguments(PARSE_ARGV 3 arg "" "" "OBJECTS;NEEDS")
  string(TOUPPER ${name} node)
  set(needs ${arg_NEEDS})
  set(templates ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  set(made ${CMAKE_CURRENT_BINARY_DIR}/${name})

  configure_file(${templates}/symbols.map.in ${made}.map @ONLY)
  add_library(${name} SHARED)
  add_library(${name}::${name} ALIAS ${name})
  target_link_libraries(${name} PRIVATE ${arg_OBJECTS} ${arg_NEEDS})
  target_link_options(${name} PRIVATE LINKER:--version-script=${made}.map)
  target_include_directories(${name} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src/include>)
  set_target_properties(${name} PROPERTIES VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${made}.map)
  if(needs)
    set_target_properties(${name} PROPERTIES INSTALL_RPATH $ORIGIN BUILD_WITH_INSTALL_RPATH ON)
  endif()
  install(TARGETS ${name} EXPORT ${name} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(FILES include/${name}.h TYPE INCLUDE)
  install(DIRECTORY include/${name} TYPE INCLUDE)

  file(RELATIVE_PATH prefix_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  file(RELATIVE_PATH includedir_from_prefix ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(${templates}/library.pc.in ${made}.pc @ONLY)
  install(FILES ${made}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

  set(folder ${CMAKE_INSTALL_LIBDIR}/cmake/${name})
  configure_file(${templates}/config.cmake.in ${made}-config.cmake @ONLY)
  write_basic_package_version_file(${made}-config-version.cmake COMPATIBILITY SameMajorVersion)
  install(FILES ${made}-config.cmake ${made}-config-version.cmake DESTINATION ${folder})
  install(EXPORT ${name} NAMESPACE ${name}:: FILE ${name}-targets.cmake DESTINATION ${folder})
endfunction()

# A program from the object library of its commands. A second executable with the same commands
# writes its man page and its bash completion.
function(add_public_program name commands)
  add_executable(${name}_program cli/main/run.c)
  add_executable(${name}_documents cli/main/document.c)
  target_link_libraries(${name}_program PRIVATE ${commands} cli)
  target_link_libraries(${name}_documents PRIVATE ${commands} cli)
  # A library path that is rewritten on installing has empty entries until then, which would make
  # the built program look for libraries in the working directory.
  set_target_properties(${name}_program PROPERTIES OUTPUT_NAME ${name}
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ${WARDROP_RPATH})
  install(TARGETS ${name}_program)

  add_custom_command(TARGET ${name}_documents POST_BUILD BYPRODUCTS ${name}.1 ${name}.bash
    COMMAND ${name}_documents ${name}.1 ${name}.bash)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.bash RENAME ${name}
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endfunction()
