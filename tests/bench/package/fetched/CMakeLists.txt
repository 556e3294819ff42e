cmake_minimum_required(VERSION 3.25)
project(fetched LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(dvbench SOURCE_DIR ${DVBENCH_CHECKOUT})
FetchContent_MakeAvailable(dvbench)

add_executable(example ../example/example.cpp)
target_link_libraries(example PRIVATE dvbench::engine)
