cmake_minimum_required(VERSION 3.22)
project(huber LANGUAGES CXX)

find_package(subgrad REQUIRED)
subgrad_add_plugin(huber huber.cpp TOOLKIT data)
