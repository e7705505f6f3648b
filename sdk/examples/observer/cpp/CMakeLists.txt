cmake_minimum_required(VERSION 3.22)
project(milestones LANGUAGES CXX)

find_package(subgrad REQUIRED)
subgrad_add_plugin(milestones milestones.cpp)
