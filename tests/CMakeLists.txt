find_package(doctest REQUIRED)
include(${doctest_DIR}/doctest.cmake)

# Tests spend their time in the product, so optimising them would only slow the build.
add_compile_options(-O0)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

# subgrad_test(NAME [SLOW] [LIBRARIES...]): one program from the folder's sources, and a CTest test for each of its
# cases. SLOW cases run only under `./run test --all`.
function(subgrad_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg SLOW "" "")
  subgrad_folder_sources(sources)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE test-support ${arg_UNPARSED_ARGUMENTS})
  # The thread preset names the few libraries that its tests load.
  if(NOT SUBGRAD_SANITIZE STREQUAL "thread")
    add_dependencies(${name} product)
  endif()
  set(current_test ${name} PARENT_SCOPE)
  set(properties TIMEOUT 600)
  if(arg_SLOW)
    set(properties TIMEOUT 3600 LABELS slow)
  endif()
  doctest_discover_tests(${name} TEST_PREFIX "${name}: " ADD_LABELS 0 PROPERTIES SKIP_RETURN_CODE 77 ${properties})
endfunction()

# subgrad_test_plugin(NAME SOURCE...): a library that the subgrad_test above it loads from test::plugin("NAME"). Keep
# its sources in a folder below the test's, so that they are no part of the test program.
function(subgrad_test_plugin name)
  subgrad_add_plugin(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/lib)
  add_dependencies(${current_test} ${name})
endfunction()

subgrad_add_subfolders()
