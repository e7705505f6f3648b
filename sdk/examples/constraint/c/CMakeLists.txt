cmake_minimum_required(VERSION 3.22)
project(shell LANGUAGES C)

find_package(subgrad REQUIRED)
subgrad_add_plugin(shell shell.c)
