if(NOT SUBGRAD_CLI)
  return()
endif()

# What the program and its tools are compiled with. The headers here are included as "cli/FOLDER/file.hpp".
add_library(cli-core INTERFACE)
target_compile_definitions(cli-core INTERFACE TOML_HEADER_ONLY=1 TOML_ENABLE_FORMATTERS=0)
# Nothing here is hot, and full optimisation of the parsers would double the time to compile them.
target_compile_options(cli-core INTERFACE $<IF:$<CONFIG:Release>,-O1,-O0>)
target_link_libraries(cli-core INTERFACE subgrad::engine nlohmann_json::nlohmann_json fmt::fmt-header-only
                                         host-common toml-headers Threads::Threads)

subgrad_tree_sources(sources)
if(SUBGRAD_BORROW_HEADERS)
  # The headers of Boost.Program_options are enough to compile the program, but not to link it.
  add_library(subgrad-cli OBJECT ${sources})
else()
  add_executable(subgrad-cli ${sources})
endif()
set_target_properties(subgrad-cli PROPERTIES OUTPUT_NAME subgrad)
target_link_libraries(subgrad-cli PRIVATE cli-core Boost::program_options)
