cmake_minimum_required(VERSION 3.22)
project(momentum LANGUAGES C)

find_package(subgrad REQUIRED)
subgrad_add_plugin(momentum momentum.c)
