# The baselines of `./run benchmark`. Each gets the optimisation that the product has.
add_custom_target(benchmarks)
add_dependencies(benchmarks product)

function(subgrad_baseline name source)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_compile_options(${name} PRIVATE -O3)
  target_link_libraries(${name} PRIVATE Threads::Threads)
  add_dependencies(benchmarks ${name})
endfunction()

subgrad_baseline(inlined-loop inlined_loop.cpp)
target_link_libraries(inlined-loop PRIVATE Eigen3::Eigen)
subgrad_baseline(plain-read plain_read.cpp)
target_compile_options(plain-read PRIVATE -march=native)
target_include_directories(plain-read PRIVATE ${PROJECT_SOURCE_DIR}/plugins)

# The problems of black_boxes.py.
file(GLOB sources CONFIGURE_DEPENDS black-boxes/*.cpp)
subgrad_add_plugin(black-boxes ${sources})
target_compile_options(black-boxes PRIVATE -O2)
set_target_properties(black-boxes PROPERTIES EXCLUDE_FROM_ALL ON
                                             LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/lib)
add_dependencies(benchmarks black-boxes)
