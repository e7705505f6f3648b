subgrad_test(test-engine Threads::Threads)

foreach(variant GOOD NO_ENTRY UNDEFINED_SYMBOL NEXT_MAJOR NEEDS_NEWER NEWER_MINOR OLDER_MINOR BAD_DEFAULT NO_FUNCTION
                MISSING_DEPENDENCY)
  string(TOLOWER ${variant} name)
  subgrad_test_plugin(${name} libraries/variants.c)
  target_compile_definitions(${name} PRIVATE ${variant})
endforeach()
subgrad_test_plugin(lingering libraries/lingering.cpp)

# No run path leads to this library, so it is gone when the plugin is loaded.
add_library(vanished SHARED libraries/vanished.c)
set_target_properties(vanished PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(missing_dependency PRIVATE vanished)
set_target_properties(missing_dependency PROPERTIES SKIP_BUILD_RPATH ON)
