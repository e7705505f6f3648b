cmake_minimum_required(VERSION 3.22)
project(lazy LANGUAGES C)

find_package(subgrad REQUIRED)
subgrad_add_plugin(lazy lazy.c)
