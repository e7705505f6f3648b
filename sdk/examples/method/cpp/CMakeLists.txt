cmake_minimum_required(VERSION 3.22)
project(momentum LANGUAGES CXX)

find_package(subgrad REQUIRED)
subgrad_add_plugin(momentum momentum.cpp)
