if(NOT SUBGRAD_CLI)
  return()
endif()

subgrad_test(test-mpi)
subgrad_test_plugin(moody-share shares/moody.c)
