dvbench_test(rounds_test
  api_test.cpp
  job_test.cpp
  loop_free_test.cpp
  property_test.cpp)
target_link_libraries(rounds_test PRIVATE reference_model)
