find_package(TBB REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(hwy 1.0 REQUIRED)
find_package(fmt REQUIRED)

add_library(dvbench_engine STATIC
  cycles.cpp
  error.cpp
  infinity.cpp
  isa.cpp
  live_network.cpp
  network.cpp
  random.cpp
  route_check.cpp
  scenario.cpp
  shortest_paths.cpp
  units.cpp)
add_library(dvbench::engine ALIAS dvbench_engine)
target_compile_features(dvbench_engine PUBLIC cxx_std_20)
target_link_libraries(dvbench_engine PUBLIC Eigen3::Eigen PRIVATE TBB::tbb hwy::hwy fmt::fmt)

# Every instruction set that --isa names, whatever -march says, and no other.
target_compile_definitions(dvbench_engine PRIVATE HWY_COMPILE_ALL_ATTAINABLE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  # This switches off Highway's run-time dispatch, which NEON does not need. With it comes a target
  # attribute for AES, which some processors lack, and which stops GCC inlining constructors.
  target_compile_definitions(dvbench_engine PRIVATE TOOLCHAIN_MISS_SYS_AUXV_H)
endif()

add_subdirectory(rounds)
add_subdirectory(rip)
