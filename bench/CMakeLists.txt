# What users run, and what `./dev bench` runs; each folder adds its own.
add_custom_target(programs)
add_custom_target(benchmarks)

add_subdirectory(live)
add_subdirectory(cli)
add_subdirectory(manual)
add_subdirectory(mpi)
add_subdirectory(course)
if(DVBENCH_BENCHMARKS)
  add_subdirectory(peers)
  add_subdirectory(micro)
endif()
