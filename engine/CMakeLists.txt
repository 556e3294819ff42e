find_package(TBB REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy 1.0 REQUIRED)
find_package(fmt REQUIRED)

add_library(dvbench_engine STATIC
  cycles.cpp
  infinity.cpp
  live_network.cpp
  network.cpp
  random.cpp
  scenario.cpp
  shortest_paths.cpp
  units.cpp)
add_library(dvbench::engine ALIAS dvbench_engine)
target_compile_features(dvbench_engine PUBLIC cxx_std_20)
target_link_libraries(dvbench_engine PUBLIC Eigen3::Eigen PRIVATE TBB::tbb hwy::hwy fmt::fmt)

add_subdirectory(rounds)
add_subdirectory(rip)
