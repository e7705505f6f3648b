# Compiler settings, and the layout that the build tree and an installation share.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Parsing Eigen dominates the cost of a small file, so each target compiles as one unit. Names in anonymous namespaces
# must therefore be unique within a target.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

add_compile_options(-Wall -Wextra -Wpedantic -fno-math-errno)
# Copying a small struct in wide pieces, just after its members were written one by one, stalls the processor.
set(SUBGRAD_NARROW_COPIES -fno-tree-slp-vectorize)
if(SUBGRAD_WERROR)
  add_compile_options(-Werror)
endif()
if(SUBGRAD_SANITIZE)
  add_compile_options(-fsanitize=${SUBGRAD_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SUBGRAD_SANITIZE})
endif()
if(SUBGRAD_SANITIZE STREQUAL "address,undefined" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Checks at every use of a pointer dominate the time to compile. AddressSanitizer catches a bad pointer anyway, and
  # its own checks become calls.
  add_compile_options(-fno-sanitize=null,alignment,vptr,object-size,pointer-overflow
                      --param=asan-instrumentation-with-call-threshold=0)
endif()

# The engine finds the plugins from its own file, so a tree can be moved.
if(WIN32)
  set(SUBGRAD_ENGINE_DIR bin)
else()
  set(SUBGRAD_ENGINE_DIR lib)
endif()
set(SUBGRAD_PLUGIN_DIR lib/subgrad)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
set(CMAKE_INSTALL_RPATH "$ORIGIN/../lib")
