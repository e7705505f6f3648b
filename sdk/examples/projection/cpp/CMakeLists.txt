cmake_minimum_required(VERSION 3.22)
project(lazy LANGUAGES CXX)

find_package(subgrad REQUIRED)
subgrad_add_plugin(lazy lazy.cpp)
