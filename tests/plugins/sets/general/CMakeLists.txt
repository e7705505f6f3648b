if(TARGET general-sets)
  subgrad_test(test-general-sets)
endif()
