if(NOT SUBGRAD_CLI)
  return()
endif()

subgrad_test(test-bundle)
subgrad_test_plugin(ring-cover libraries/ring_cover.cpp)
