if(NOT SUBGRAD_CLI)
  return()
endif()

find_package(nlohmann_json REQUIRED)
subgrad_test(test-mpi nlohmann_json::nlohmann_json)
subgrad_test_plugin(moody-share shares/moody.c)
