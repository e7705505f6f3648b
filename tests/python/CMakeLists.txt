if(NOT TARGET subgrad-python)
  return()
endif()

# A CTest test for each file. They use the package of the build tree, so nothing is built a second time.
find_program(PYTHON3 python3 REQUIRED)
set(venv ${PROJECT_BINARY_DIR}/venv)
add_test(NAME "test-python: environment" COMMAND ${PYTHON3} -B ${CMAKE_CURRENT_SOURCE_DIR}/environment.py ${venv})
set_tests_properties("test-python: environment" PROPERTIES TIMEOUT 900 FIXTURES_SETUP python-environment)

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  string(REGEX REPLACE ".*/test_(.*)\\.py" "test-python: \\1" name ${file})
  add_test(NAME ${name} COMMAND ${venv}/bin/python -m pytest -q ${file})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 FIXTURES_REQUIRED python-environment SKIP_RETURN_CODE 77
                       ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;CC=${CMAKE_C_COMPILER}")
endforeach()
set_tests_properties("test-python: wheel" PROPERTIES TIMEOUT 3600 LABELS slow)
