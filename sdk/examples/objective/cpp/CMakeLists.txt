cmake_minimum_required(VERSION 3.22)
project(chebyshev LANGUAGES CXX)

find_package(subgrad REQUIRED)
subgrad_add_plugin(chebyshev chebyshev.cpp)
