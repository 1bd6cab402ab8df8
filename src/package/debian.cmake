# One package holds all. dpkg-shlibdeps works out its dependencies from what was linked.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME wardrop)
set(CPACK_PACKAGE_CONTACT "The Wardrop project")
set(CPACK_PACKAGE_DESCRIPTION "Finds where road traffic settles, how exact that answer is, and what a scheme
changes. With the programs wardrop and fwsolve, the C libraries libwardrop and
libfrankwolfe, their headers, and example networks.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS bash-completion)
if(MPI_C_FOUND)
  string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", openmpi-bin")
endif()
include(CPack)
