cmake_minimum_required(VERSION 3.22)
project(cube LANGUAGES C)

find_package(subgrad REQUIRED)
subgrad_add_plugin(cube cube.c)
