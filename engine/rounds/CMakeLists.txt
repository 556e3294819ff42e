set(kernels bit_kernel.cpp lane_kernel.cpp)
target_sources(dvbench_engine PRIVATE
  ${kernels}
  assemble.cpp
  bit_tile.cpp
  change_record.cpp
  destination_counter.cpp
  disturbance.cpp
  fingerprint.cpp
  job.cpp
  lane_tile.cpp
  layout.cpp
  matrices.cpp
  memory.cpp
  plan.cpp
  figures.cpp
  simulate.cpp
  stepper.cpp
  tables.cpp
  tally.cpp
  verify.cpp
  wave_order.cpp
  worker.cpp)

# Each kernel includes itself once for every instruction set.
set_source_files_properties(${kernels} TARGET_DIRECTORY dvbench_engine
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(DVBENCH_FUZZERS)
  # No fuzzer runs the kernels, and Clang takes minutes to instrument them.
  set_source_files_properties(${kernels} TARGET_DIRECTORY dvbench_engine
                              PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")
endif()
