cmake_minimum_required(VERSION 3.22)
project(milestones LANGUAGES C)

find_package(subgrad REQUIRED)
subgrad_add_plugin(milestones milestones.c)
