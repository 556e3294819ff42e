dvbench_test(rip_test figures_test.cpp router_test.cpp simulation_test.cpp sweep_test.cpp)
