cmake_minimum_required(VERSION 3.22)
project(embedding LANGUAGES C)

find_package(subgrad REQUIRED)
add_executable(embedding embedding.c)
target_link_libraries(embedding PRIVATE subgrad::engine m)
