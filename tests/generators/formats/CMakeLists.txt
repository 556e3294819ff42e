dvbench_test(formats_test
  edge_list_test.cpp
  event_reader_test.cpp)
# One translation unit parses GoogleTest's headers once.
set_target_properties(formats_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
