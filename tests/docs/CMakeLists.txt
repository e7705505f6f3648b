if(NOT SUBGRAD_CLI)
  return()
endif()

find_program(PYTHON3 python3 REQUIRED)
foreach(case Commands Links ComponentReference)
  add_test(NAME "test-docs: ${case}" COMMAND ${PYTHON3} ${CMAKE_CURRENT_SOURCE_DIR}/manual.py ${case})
  set_tests_properties("test-docs: ${case}" PROPERTIES TIMEOUT 600 ENVIRONMENT SUBGRAD_BUILD=${PROJECT_BINARY_DIR})
endforeach()
