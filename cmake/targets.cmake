# How the project's own libraries are declared. Each takes all the sources of its folder.

function(subgrad_folder_sources result)
  file(GLOB sources CONFIGURE_DEPENDS *.c *.cpp)
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Also those of the folders below, unless such a folder has a CMakeLists.txt and so is a target of its own.
function(subgrad_tree_sources result)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c *.cpp)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    file(GLOB_RECURSE others ${folder}/*)
    list(REMOVE_ITEM sources ${others})
  endforeach()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Adds each folder below this one that has a CMakeLists.txt.
function(subgrad_add_subfolders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# subgrad_private_library(NAME [LIBRARIES...]): code that several plugins share, included as "common/FOLDER/file.hpp".
function(subgrad_private_library name)
  subgrad_folder_sources(sources)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/plugins)
  target_link_libraries(${name} PUBLIC subgrad::sdk ${ARGN})
endfunction()

function(subgrad_plugin_in folder name)
  subgrad_tree_sources(sources)
  subgrad_add_plugin(${name} ${sources})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
  install(TARGETS ${name} LIBRARY DESTINATION ${folder})
  add_dependencies(bundled-plugins ${name})
endfunction()

add_custom_target(bundled-plugins)

# subgrad_bundled_plugin(NAME [LIBRARIES...])
function(subgrad_bundled_plugin name)
  subgrad_plugin_in(${SUBGRAD_PLUGIN_DIR} ${name} ${ARGN})
endfunction()

# subgrad_optional_plugin(NAME FOUND variable PACKAGES debian-package... COMPONENTS kind:name... [LINK libraries...])
# A plugin with a heavy dependency. It is built where `variable` is true, and loaded only when a run names one of its
# components.
function(subgrad_optional_plugin name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" FOUND "PACKAGES;COMPONENTS;LINK")
  if(${arg_FOUND})
    subgrad_plugin_in(${SUBGRAD_PLUGIN_DIR}/optional ${name} ${arg_LINK})
  endif()
  set(index ${PROJECT_BINARY_DIR}/${SUBGRAD_PLUGIN_DIR}/optional/${name}.index)
  subgrad_write_index(${index} "${arg_COMPONENTS}" ${arg_PACKAGES})
  install(FILES ${index} DESTINATION ${SUBGRAD_PLUGIN_DIR}/optional)
endfunction()
