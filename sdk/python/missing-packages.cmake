# For a build by pip, which cannot install system packages as `run` does: names those on its list that are missing.
# That is no error yet, since CMake may find a library that came from elsewhere. pip brings its own CMake and Ninja.
execute_process(COMMAND bash -c [[source ./run; missing_among "${required_packages[@]}" | grep -vxE 'cmake|make|ninja-build']]
                WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/../.. OUTPUT_VARIABLE missing
                OUTPUT_STRIP_TRAILING_WHITESPACE)
if(missing)
  string(REPLACE "\n" " " missing "${missing}")
  message(NOTICE "Missing system packages, by their Debian names. To get them: sudo apt-get install ${missing}")
endif()
