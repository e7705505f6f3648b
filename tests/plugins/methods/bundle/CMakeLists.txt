if(NOT SUBGRAD_CLI)
  return()
endif()

find_package(nlohmann_json REQUIRED)
subgrad_test(test-bundle nlohmann_json::nlohmann_json)
subgrad_test_plugin(ring-cover libraries/ring_cover.cpp)
