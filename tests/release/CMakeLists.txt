subgrad_test(test-release)

# These see only the headers as they were released, and nothing of the present SDK.
add_library(plugin-1.0 MODULE 1.0/plugin.c)
set_target_properties(plugin-1.0 PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/lib)
target_include_directories(plugin-1.0 PRIVATE 1.0/include)
target_link_libraries(plugin-1.0 PRIVATE m)

add_library(plugin-1.0-cpp MODULE 1.0/plugin.cpp)
set_target_properties(plugin-1.0-cpp PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/lib)
target_include_directories(plugin-1.0-cpp PRIVATE 1.0/include)
target_link_libraries(plugin-1.0-cpp PRIVATE Eigen3::Eigen)

add_executable(program-1.0 1.0/program.c)
target_include_directories(program-1.0 PRIVATE 1.0/include)
target_link_libraries(program-1.0 PRIVATE $<LINK_ONLY:subgrad::engine> m)

add_dependencies(test-release plugin-1.0 plugin-1.0-cpp program-1.0)

# The same sources, as their author would build them today.
subgrad_test_plugin(plugin-1.0-rebuilt 1.0/plugin.c)
subgrad_test_plugin(plugin-1.0-cpp-rebuilt 1.0/plugin.cpp)
# The structs have grown, so initialisers that listed all their members now leave the new ones zero.
target_compile_options(plugin-1.0-rebuilt PRIVATE -Wno-missing-field-initializers)
