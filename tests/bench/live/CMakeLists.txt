dvbench_test(live_test node_test.cpp)
target_link_libraries(live_test PRIVATE dvbench_live)

dvbench_fuzzer(datagram_fuzzer.cpp dvbench_live)
