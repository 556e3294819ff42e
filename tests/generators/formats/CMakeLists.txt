find_package(ZLIB REQUIRED)

dvbench_test(formats_test
  edge_list_test.cpp
  event_reader_test.cpp
  graph_formats_test.cpp
  saved_files_test.cpp)
target_link_libraries(formats_test PRIVATE ZLIB::ZLIB)
# One translation unit parses GoogleTest's headers once.
set_target_properties(formats_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(formats_test PRIVATE SAMPLES_DIR="${CMAKE_CURRENT_SOURCE_DIR}/samples")

dvbench_fuzzer(read_fuzzer dvbench::generators)
