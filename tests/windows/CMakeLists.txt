subgrad_test(test-windows SLOW)
target_compile_definitions(test-windows PRIVATE COMPILER_LAUNCHER="${CMAKE_CXX_COMPILER_LAUNCHER}")
