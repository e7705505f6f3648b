cmake_minimum_required(VERSION 3.22)
project(solve LANGUAGES C)

find_package(subgrad REQUIRED)
add_executable(solve solve.c)
target_link_libraries(solve PRIVATE subgrad::engine)
target_link_options(solve PRIVATE -municode)
