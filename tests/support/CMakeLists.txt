subgrad_folder_sources(sources)
add_library(test-support STATIC ${sources})
target_include_directories(test-support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(test-support PUBLIC doctest::doctest nlohmann_json::nlohmann_json subgrad::sdk subgrad::engine)
target_compile_definitions(test-support
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS DOCTEST_CONFIG_USE_STD_HEADERS
  PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}" BINARY_DIR="${PROJECT_BINARY_DIR}"
          PLUGIN_SUFFIX="${CMAKE_SHARED_MODULE_SUFFIX}")
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
