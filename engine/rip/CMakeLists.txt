target_sources(dvbench_engine PRIVATE
  kernel.cpp
  observers/counting.cpp
  observers/delivery.cpp
  observers/judge.cpp
  observers/loops.cpp
  observers/outage.cpp
  observers/settling.cpp
  protocol.cpp
  rip.cpp
  router.cpp
  simulation/checks.cpp
  simulation/links.cpp
  simulation/plan.cpp
  simulation/simulation.cpp
  sweep.cpp
  table.cpp
  verify.cpp)
# Highway includes this file once for each instruction set.
set_source_files_properties(kernel.cpp TARGET_DIRECTORY dvbench_engine
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
