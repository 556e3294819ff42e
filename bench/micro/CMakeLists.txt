find_package(benchmark REQUIRED)

add_executable(dvbench-micro engine_benchmarks.cpp peer_benchmarks.cpp reader_benchmarks.cpp)
target_link_libraries(dvbench-micro
  PRIVATE dvbench_peers dvbench::generators fmt::fmt benchmark::benchmark_main)
add_dependencies(benchmarks dvbench-micro)
