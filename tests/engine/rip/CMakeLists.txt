find_package(hwy 1.0 REQUIRED)

dvbench_test(rip_test router_test.cpp simulation_test.cpp)
target_link_libraries(rip_test PRIVATE hwy::hwy)
