# subgrad_tool(NAME [LIBRARIES...]): the folder's sources, linked into the program. They may use the engine's C API and
# the helpers in host/cli.
function(subgrad_tool name)
  subgrad_tree_sources(sources)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE cli-core ${ARGN})
  target_link_libraries(subgrad-cli PRIVATE ${name})
endfunction()

if(SUBGRAD_CLI)
  subgrad_add_subfolders()
else()
  add_subdirectory(study-page)
endif()
