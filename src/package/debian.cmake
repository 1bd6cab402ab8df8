# One package holds all. debian/finish.cmake adds what Debian's policy asks beyond an installation.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME wardrop)
# Debian demands an address. Whoever passes the package on gives theirs in the usual variables.
set(CPACK_PACKAGE_CONTACT "The Wardrop project <wardrop@example.org>")
if(DEFINED ENV{DEBFULLNAME} AND DEFINED ENV{DEBEMAIL})
  set(CPACK_PACKAGE_CONTACT "$ENV{DEBFULLNAME} <$ENV{DEBEMAIL}>")
endif()
set(CPACK_PACKAGE_DESCRIPTION "Finds where road traffic settles, how exact that answer is, and what a scheme
changes. With the programs wardrop and fwsolve, the C libraries libwardrop and
libfrankwolfe, their headers, and example networks.

Only GIS files and workbooks need the recommended GDAL.")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian/finish.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# CPack's own shlibs file comes with scripts that call ldconfig, where Debian wants a trigger.
configure_file(${CMAKE_CURRENT_LIST_DIR}/debian/shlibs.in shlibs @ONLY)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA
  ${PROJECT_BINARY_DIR}/shlibs ${CMAKE_CURRENT_LIST_DIR}/debian/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS bash-completion)
if(MPI_C_FOUND)
  string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", openmpi-bin")
endif()
include(CPack)
