cmake_minimum_required(VERSION 3.25)
project(tour LANGUAGES CXX)

find_package(dvbench 1.0 REQUIRED)

add_executable(tour tour.cpp)
target_link_libraries(tour PRIVATE dvbench::generators)
