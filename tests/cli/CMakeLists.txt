if(NOT SUBGRAD_CLI)
  return()
endif()

subgrad_test(test-cli)
subgrad_test_plugin(misbehaving ../faulty/misbehaving.c)
subgrad_test_plugin(unstoppable ../faulty/unstoppable.c)

subgrad_add_subfolders()
