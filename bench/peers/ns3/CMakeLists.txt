# Debian's CMake package for ns-3 wants every optional module's dependencies, so the few libraries
# that RIP needs are found one by one.
find_path(NS3_INCLUDE_DIR ns3/rip.h)
if(NOT NS3_INCLUDE_DIR)
  message(STATUS "ns-3 (libns3-dev) was not found, so its benchmark is left out")
  return()
endif()

add_executable(ns3_peer main.cpp ns3_rip.cpp)
target_include_directories(ns3_peer SYSTEM PRIVATE ${NS3_INCLUDE_DIR})
target_link_libraries(ns3_peer PRIVATE dvbench_cli)
foreach(module core network internet point-to-point)
  find_library(NS3_${module}_LIBRARY ns3-${module} REQUIRED)
  target_link_libraries(ns3_peer PRIVATE ${NS3_${module}_LIBRARY})
endforeach()
add_dependencies(benchmarks ns3_peer)
