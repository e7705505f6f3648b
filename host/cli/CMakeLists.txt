if(NOT SUBGRAD_CLI)
  return()
endif()

add_library(cli-core INTERFACE)
target_include_directories(cli-core INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(cli-core INTERFACE TOML_HEADER_ONLY=1 TOML_ENABLE_FORMATTERS=0)
# Nothing here is hot, and full optimisation of the parsers would double the time to compile them.
target_compile_options(cli-core INTERFACE $<IF:$<CONFIG:Release>,-O1,-O0>)
target_link_libraries(cli-core INTERFACE subgrad::engine nlohmann_json::nlohmann_json fmt::fmt-header-only
                                         host-common toml-headers Threads::Threads)

subgrad_folder_sources(sources)
if(SUBGRAD_BORROW_HEADERS)
  # The headers of Boost.Program_options are enough to compile the program, but not to link it.
  add_library(subgrad-cli OBJECT ${sources})
else()
  add_executable(subgrad-cli ${sources})
endif()
set_target_properties(subgrad-cli PROPERTIES OUTPUT_NAME subgrad)
target_link_libraries(subgrad-cli PRIVATE cli-core Boost::program_options)

# subgrad_command_library(NAME [LIBRARIES...]): a command of several files, in a folder below this one. It may use all
# that this folder's headers declare, and compiles apart from it.
function(subgrad_command_library name)
  subgrad_folder_sources(sources)
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PRIVATE cli-core ${ARGN})
  target_link_libraries(subgrad-cli PRIVATE ${name})
endfunction()

subgrad_add_subfolders()
