add_library(dvbench_study STATIC
  context.cpp
  events.cpp
  json.cpp
  network.cpp
  record.cpp
  result.cpp
  run.cpp
  saved_result.cpp
  setup.cpp
  analysis/ensemble_summary.cpp
  analysis/gate.cpp
  analysis/inference.cpp
  analysis/splits.cpp
  analysis/statistics.cpp
  analysis/sweep_summary.cpp
  analysis/verdict.cpp
  ensemble/digest.cpp
  ensemble/ensemble.cpp
  ensemble/plan.cpp
  ensemble/saved_runs.cpp
  ensemble/schedule.cpp
  models/checkpoint.cpp
  models/failures.cpp
  models/rip.cpp
  models/rounds.cpp
  models/scale.cpp
  routes/packet_walk.cpp
  routes/replay.cpp
  routes/replay_grounds.cpp
  routes/round_walk.cpp
  routes/route_finding.cpp
  routes/table_arrays.cpp
  routes/table_spill.cpp
  routes/trace.cpp
  routes/wanted_routes.cpp
  spec/forms.cpp
  spec/options.cpp
  spec/values.cpp
  system/checksum.cpp
  system/machine.cpp
  system/output_file.cpp
  system/temporary_file.cpp)
add_library(dvbench::study ALIAS dvbench_study)
target_link_libraries(dvbench_study
  PUBLIC dvbench::generators nlohmann_json::nlohmann_json
  PRIVATE fmt::fmt $<BUILD_INTERFACE:${DVBENCH_MD_LIBRARY}> $<INSTALL_INTERFACE:md>)
target_include_directories(dvbench_study SYSTEM PRIVATE ${DVBENCH_BOOST_INCLUDE_DIR})
target_compile_definitions(dvbench_study PUBLIC DVBENCH_VERSION="${PROJECT_VERSION}")
target_compile_options(dvbench_study PRIVATE ${DVBENCH_COLD_CODE_FLAGS})
