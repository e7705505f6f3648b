# The test stands in for the GNU C library's malloc, as a sanitizer does too.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT SUBGRAD_SANITIZE)
  subgrad_test(test-allocation)
endif()
