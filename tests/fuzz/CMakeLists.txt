add_subdirectory(targets)

subgrad_test(test-fuzz fuzz-targets)

# Only the preset `fuzz` has libFuzzer.
if(SUBGRAD_SANITIZE MATCHES fuzzer)
  add_executable(fuzz libfuzzer/entry.cpp)
  target_link_libraries(fuzz PRIVATE fuzz-targets)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzz readers)
else()
  add_library(fuzz-entry OBJECT libfuzzer/entry.cpp)
  target_link_libraries(fuzz-entry PRIVATE fuzz-targets)
endif()
