if(NOT SUBGRAD_CLI)
  return()
endif()

# Each shared library would add to the start-up time, so Boost is static where it can be and toml++ is header-only.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 QUIET COMPONENTS program_options)
if(NOT TARGET Boost::program_options)
  set(Boost_USE_STATIC_LIBS OFF)
  find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
endif()
find_package(nlohmann_json 3.9 REQUIRED)
find_path(TOMLPLUSPLUS_INCLUDE_DIR toml++/toml.h REQUIRED)

subgrad_folder_sources(sources)
add_executable(subgrad-cli ${sources})
set_target_properties(subgrad-cli PROPERTIES OUTPUT_NAME subgrad)
target_include_directories(subgrad-cli SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
target_compile_definitions(subgrad-cli PRIVATE TOML_HEADER_ONLY=1 TOML_ENABLE_FORMATTERS=0)
# Nothing here is hot, and full optimisation of the parsers would double the time to compile them.
target_compile_options(subgrad-cli PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(subgrad-cli PRIVATE subgrad::engine Boost::program_options nlohmann_json::nlohmann_json
                                          fmt::fmt-header-only Threads::Threads)
