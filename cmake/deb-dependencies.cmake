# CPack runs this on the staged files. Its own scan would make everyone install the optional plugins' libraries, which
# are only recommended here: apt installs them, unless it is told not to.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(prefix ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})

function(packages_needed_by result)
  # dpkg-shlibdeps insists on running in a source package.
  file(WRITE ${CPACK_TOPLEVEL_DIRECTORY}/debian/control "")
  execute_process(COMMAND dpkg-shlibdeps -O --ignore-missing-info --warnings=0 -l${prefix}/lib ${ARGN}
                  WORKING_DIRECTORY ${CPACK_TOPLEVEL_DIRECTORY}
                  OUTPUT_VARIABLE line ERROR_VARIABLE errors RESULT_VARIABLE status OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "dpkg-shlibdeps, from the package dpkg-dev, failed: ${status}\n${errors}")
  endif()
  string(REPLACE "shlibs:Depends=" "" packages "${line}")
  set(${result} "${packages}" PARENT_SCOPE)
endfunction()

file(GLOB essential ${prefix}/bin/* ${prefix}/lib/*.so ${prefix}/lib/subgrad/*.so)
packages_needed_by(CPACK_DEBIAN_PACKAGE_DEPENDS ${essential})

file(GLOB optional ${prefix}/lib/subgrad/optional/*.so)
if(optional)
  packages_needed_by(CPACK_DEBIAN_PACKAGE_RECOMMENDS ${optional})
endif()
