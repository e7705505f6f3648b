cmake_minimum_required(VERSION 3.22)
project(roughness LANGUAGES C Fortran)

find_package(subgrad REQUIRED)
subgrad_add_plugin(roughness roughness.f90 description.c)
