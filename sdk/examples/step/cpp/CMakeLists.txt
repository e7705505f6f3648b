cmake_minimum_required(VERSION 3.22)
project(halving LANGUAGES CXX)

find_package(subgrad REQUIRED)
subgrad_add_plugin(halving halving.cpp)
