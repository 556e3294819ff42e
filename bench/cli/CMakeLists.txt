find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libmd REQUIRED IMPORTED_TARGET libmd)

add_library(dvbench_cli STATIC
  check_command.cpp
  checkpoint.cpp
  checksum.cpp
  child.cpp
  commands.cpp
  compare_command.cpp
  console.cpp
  event_options.cpp
  generate_command.cpp
  job_options.cpp
  live_command.cpp
  machine.cpp
  model_options.cpp
  network_options.cpp
  options.cpp
  output_file.cpp
  output_options.cpp
  packet_walk.cpp
  parser.cpp
  program.cpp
  progress.cpp
  report_command.cpp
  rip_options.cpp
  rip_run.cpp
  round_checks.cpp
  route_finding.cpp
  route_options.cpp
  router_command.cpp
  run_command.cpp
  saved_result.cpp
  scale_command.cpp
  send_command.cpp
  signals.cpp
  study.cpp
  sweep_command.cpp
  table_spill.cpp
  trace_command.cpp
  values.cpp)
set_source_files_properties(parser.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(dvbench_cli
  PUBLIC dvbench_report
  PRIVATE dvbench_live CLI11::CLI11 PkgConfig::libmd Threads::Threads)
target_compile_options(dvbench_cli PRIVATE ${DVBENCH_COLD_CODE_FLAGS})

add_executable(dvbench main.cpp)
target_link_libraries(dvbench PRIVATE dvbench_cli)
add_dependencies(programs dvbench)
