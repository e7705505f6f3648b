if(NOT SUBGRAD_CLI)
  return()
endif()

subgrad_test(test-limits ZLIB::ZLIB)
subgrad_test_plugin(endless libraries/endless.cpp)
