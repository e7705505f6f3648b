subgrad_test(test-release)

# These see only the headers as they were released, and nothing of the present SDK.
add_library(plugin-1.0 MODULE 1.0/plugin.c)
set_target_properties(plugin-1.0 PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/lib)
target_include_directories(plugin-1.0 PRIVATE 1.0/include)
target_link_libraries(plugin-1.0 PRIVATE m)

add_executable(program-1.0 1.0/program.c)
target_include_directories(program-1.0 PRIVATE 1.0/include)
target_link_libraries(program-1.0 PRIVATE $<LINK_ONLY:subgrad::engine> m)

add_dependencies(test-release plugin-1.0 program-1.0)
