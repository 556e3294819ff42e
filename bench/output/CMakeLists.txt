add_library(dvbench_output STATIC
  benchmark_writer.cpp
  csv_writer.cpp
  ensemble/rows.cpp
  ensemble/sentences.cpp
  ensemble/summary_json.cpp
  ensemble/summary_text.cpp
  escape.cpp
  formats.cpp
  gate_writer.cpp
  json_writer.cpp
  record_json.cpp
  route_json.cpp
  saved_writers.cpp
  scaling_json.cpp
  sweep_json.cpp
  table_writers.cpp
  text/layout.cpp
  text/live.cpp
  text/numbers.cpp
  text/phases.cpp
  text/phrases.cpp
  text/routes.cpp
  text/scaling.cpp
  text/sweep.cpp
  text/text_writer.cpp
  text/verdicts.cpp
  trace/rip_writers.cpp
  trace/round_data.cpp
  trace/round_text.cpp
  trace/trace_writer.cpp)
add_library(dvbench::output ALIAS dvbench_output)
target_link_libraries(dvbench_output PUBLIC dvbench::study PRIVATE fmt::fmt)
target_compile_options(dvbench_output PRIVATE ${DVBENCH_COLD_CODE_FLAGS})

add_subdirectory(html)
