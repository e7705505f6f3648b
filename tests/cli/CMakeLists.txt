if(NOT SUBGRAD_CLI)
  return()
endif()

find_package(nlohmann_json REQUIRED)
subgrad_test(test-cli nlohmann_json::nlohmann_json)
subgrad_test_plugin(misbehaving ../faulty/misbehaving.c)
subgrad_test_plugin(unstoppable ../faulty/unstoppable.c)

subgrad_add_subfolders()
