find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

add_library(dvbench_cli STATIC
  program.cpp
  commands/check.cpp
  commands/command.cpp
  commands/generate.cpp
  commands/live.cpp
  commands/report.cpp
  commands/router.cpp
  commands/send.cpp
  commands/simulate.cpp
  commands/trace.cpp
  options/options.cpp
  options/output_options.cpp
  options/parser.cpp
  options/spec_options.cpp
  system/child.cpp
  system/console.cpp
  system/heap.cpp
  system/progress.cpp
  system/signals.cpp)
set_source_files_properties(options/parser.cpp system/heap.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(dvbench_cli
  PUBLIC dvbench::output fmt::fmt
  PRIVATE dvbench_live CLI11::CLI11 Threads::Threads)
target_compile_options(dvbench_cli PRIVATE ${DVBENCH_COLD_CODE_FLAGS})

add_executable(dvbench main.cpp)
target_link_libraries(dvbench PRIVATE dvbench_cli)
add_dependencies(programs dvbench)
