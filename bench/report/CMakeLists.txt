add_library(dvbench_report STATIC
  benchmark_writer.cpp
  common_parts.cpp
  csv_writer.cpp
  escape.cpp
  gate.cpp
  gate_writer.cpp
  json.cpp
  json_writer.cpp
  live_writers.cpp
  numbers.cpp
  page.cpp
  phrases.cpp
  rip_csv_writer.cpp
  rip_json_writer.cpp
  rip_summary.cpp
  rip_text_writer.cpp
  rip_trace.cpp
  round_trace.cpp
  route_json.cpp
  route_views.cpp
  scaling.cpp
  statistics.cpp
  sweep_summary.cpp
  table_writers.cpp
  text_writer.cpp
  trace_data.cpp
  trace_text.cpp)
target_link_libraries(dvbench_report
  PUBLIC dvbench::generators fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(dvbench_report PUBLIC DVBENCH_VERSION="${PROJECT_VERSION}")
target_compile_options(dvbench_report PRIVATE ${DVBENCH_COLD_CODE_FLAGS})

add_subdirectory(html)
