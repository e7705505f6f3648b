cmake_minimum_required(VERSION 3.22)
project(pgm LANGUAGES CXX)

find_package(subgrad REQUIRED)
subgrad_add_plugin(pgm pgm.cpp)
