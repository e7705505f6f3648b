# What an installation holds beside the binaries. The build tree gets the same layout, so that the program and the SDK
# work alike from either.

# Installs a folder of the checkout, and links to it from the build tree.
function(subgrad_ship_folder source destination)
  if(NOT EXISTS ${PROJECT_SOURCE_DIR}/${source})
    return()
  endif()
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/${source}/ DESTINATION ${destination})
  get_filename_component(parent ${PROJECT_BINARY_DIR}/${destination} DIRECTORY)
  file(MAKE_DIRECTORY ${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${source} ${PROJECT_BINARY_DIR}/${destination} SYMBOLIC)
endfunction()

# The headers are linked one by one, because the toolkit lies among them. Release 1.0 linked their whole folder.
if(IS_SYMLINK ${PROJECT_BINARY_DIR}/include/subgrad)
  file(REMOVE ${PROJECT_BINARY_DIR}/include/subgrad)
endif()
subgrad_ship_folder(sdk/toolkit include/subgrad/toolkit)
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/sdk sdk/include/subgrad/*)
foreach(header IN LISTS headers)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/sdk/${header} ${PROJECT_BINARY_DIR}/${header} SYMBOLIC)
endforeach()
install(DIRECTORY sdk/include/subgrad DESTINATION include)

subgrad_ship_folder(sdk/examples share/subgrad/templates)
subgrad_ship_folder(problems/examples share/subgrad/examples)
subgrad_ship_folder(problems/studies share/subgrad/studies)
subgrad_ship_folder(docs share/doc/subgrad/docs)
install(FILES README.md DESTINATION share/doc/subgrad)

set(CPACK_GENERATOR TGZ)
if(EXISTS /etc/debian_version AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The subgrad maintainers")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_FILE_NAME subgrad-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Minimises functions with kinks, by methods that it loads from plugins.
Includes the program, the library, the bundled plugins and the SDK.")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, libeigen3-dev")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/deb-dependencies.cmake)
include(CPack)
