if(NOT SUBGRAD_CLI)
  return()
endif()

subgrad_add_subfolders()
