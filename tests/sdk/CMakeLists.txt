subgrad_test(test-sdk)
target_compile_definitions(test-sdk PRIVATE C_COMPILER="${CMAKE_C_COMPILER}" CXX_COMPILER="${CMAKE_CXX_COMPILER}")

# Built here too, so that the project's warnings and linters see the examples. Those in C++ can share a library.
set(examples ${PROJECT_SOURCE_DIR}/sdk/examples)
file(GLOB cpp_examples CONFIGURE_DEPENDS ${examples}/*/cpp/*.cpp)
subgrad_test_plugin(examples-cpp ${cpp_examples} ${examples}/huber/huber.cpp TOOLKIT data)
file(GLOB c_examples CONFIGURE_DEPENDS ${examples}/*/c/*.c)
foreach(source IN LISTS c_examples)
  get_filename_component(name ${source} NAME_WE)
  subgrad_test_plugin(example-${name} ${source})
endforeach()
add_library(example-embedding OBJECT ${examples}/embedding/embedding.c)
target_link_libraries(example-embedding PRIVATE subgrad::sdk)
