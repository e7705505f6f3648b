subgrad_test(test-sdk)
target_compile_definitions(test-sdk PRIVATE C_COMPILER="${CMAKE_C_COMPILER}" CXX_COMPILER="${CMAKE_CXX_COMPILER}")

# Built here too, so that the project's warnings and linters see the examples.
subgrad_test_plugin(example-step-c ${PROJECT_SOURCE_DIR}/sdk/examples/step/c/halving.c)
add_library(example-embedding OBJECT ${PROJECT_SOURCE_DIR}/sdk/examples/embedding/embedding.c)
target_link_libraries(example-embedding PRIVATE subgrad::sdk)
