# These spend their time in compilers and package tools, where a sanitizer sees nothing.
if(NOT SUBGRAD_SANITIZE)
  subgrad_test(test-packaging)
endif()
