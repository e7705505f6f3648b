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
