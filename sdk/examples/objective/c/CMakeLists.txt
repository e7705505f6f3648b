cmake_minimum_required(VERSION 3.22)
project(chebyshev LANGUAGES C)

find_package(subgrad REQUIRED)
subgrad_add_plugin(chebyshev chebyshev.c)
