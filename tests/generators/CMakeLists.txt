find_package(ZLIB REQUIRED)

dvbench_test(generators_test
  families_test.cpp
  formats/advice_test.cpp
  formats/course_formats_test.cpp
  formats/edge_list_test.cpp
  formats/event_reader_test.cpp
  formats/graph_formats_test.cpp
  formats/saved_files_test.cpp)
target_link_libraries(generators_test PRIVATE ZLIB::ZLIB)
target_compile_definitions(generators_test PRIVATE
  SAMPLES_DIR="${CMAKE_CURRENT_SOURCE_DIR}/formats/samples")

dvbench_fuzzer(formats/read_fuzzer.cpp dvbench::generators)
