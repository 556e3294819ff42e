dvbench_test(rounds_test
  api_test.cpp
  chain_test.cpp
  hand_over_test.cpp
  job_test.cpp
  loop_free_test.cpp
  property_test.cpp)
target_link_libraries(rounds_test PRIVATE reference_model)
if(CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  # The instrumented kernels are slow, and the optimised build tries the rest of the cases.
  set_tests_properties(rounds_test PROPERTIES ENVIRONMENT "RC_PARAMS=seed=2 max_success=30")
endif()
