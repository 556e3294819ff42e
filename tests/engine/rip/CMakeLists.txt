dvbench_test(rip_test router_test.cpp simulation_test.cpp)
