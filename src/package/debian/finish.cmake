# CPack runs this on the installed files, before it packs them. It adds the documents that Debian
# expects, and works out the dependencies.
set(root ${CPACK_TEMPORARY_DIRECTORY})
set(documents ${root}/usr/share/doc/wardrop)

configure_file(${CMAKE_CURRENT_LIST_DIR}/lintian-overrides
  ${root}/usr/share/lintian/overrides/wardrop COPYONLY NO_SOURCE_PERMISSIONS)

file(APPEND ${documents}/copyright "
The programs and libraries link to igraph and GLPK. So they may be passed on
only under the GNU General Public License, version 3 or later, which is in
/usr/share/common-licenses/GPL-3.
")

string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${documents}/changelog "wardrop (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Built from the sources of Wardrop ${CPACK_PACKAGE_VERSION}.
    Its Git history lists the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${now}
")
file(GLOB man_pages ${root}/usr/share/man/man1/*.1)
execute_process(COMMAND gzip -9n ${documents}/changelog ${man_pages} COMMAND_ERROR_IS_FATAL ANY)

# CPack's own call of dpkg-shlibdeps would make the GDAL module's libraries a requirement.
file(GLOB_RECURSE required ${root}/usr/bin/* ${root}/usr/lib/lib*.so.${CPACK_PACKAGE_VERSION})
file(GLOB_RECURSE recommended ${root}/usr/lib/wardrop-gdal-*.so)
# dpkg-shlibdeps wants a source tree round it, and knows a package's root by its folder DEBIAN.
file(WRITE ${CPACK_TOPLEVEL_DIRECTORY}/debian/control "")
file(MAKE_DIRECTORY ${root}/DEBIAN)
execute_process(
  COMMAND dpkg-shlibdeps -O --ignore-missing-info --warnings=0
    -dDepends ${required} -dRecommends ${recommended}
  WORKING_DIRECTORY ${CPACK_TOPLEVEL_DIRECTORY} OUTPUT_VARIABLE fields COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE_RECURSE ${root}/DEBIAN)
foreach(field Depends Recommends)
  if(fields MATCHES "shlibs:${field}=([^\n]+)")
    string(TOUPPER ${field} field)
    set(CPACK_DEBIAN_PACKAGE_${field} "${CMAKE_MATCH_1}")
  endif()
endforeach()
