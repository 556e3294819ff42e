target_sources(dvbench_engine PRIVATE
  counting.cpp
  judge.cpp
  kernel.cpp
  links.cpp
  loops.cpp
  outage.cpp
  protocol.cpp
  rip.cpp
  router.cpp
  settling.cpp
  simulation.cpp
  table.cpp
  verify.cpp)
# Highway includes this file once for each instruction set.
set_source_files_properties(kernel.cpp TARGET_DIRECTORY dvbench_engine
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
