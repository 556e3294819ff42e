set(kernels
  ../policies/rules.cpp
  kernels/bits/bit_kernel.cpp
  kernels/columns/column_kernel.cpp
  kernels/lanes/lane_kernel.cpp)
target_sources(dvbench_engine PRIVATE
  ${kernels}
  kernels/bits/bit_tile.cpp
  kernels/columns/column_tile.cpp
  kernels/columns/sparse_column.cpp
  kernels/lanes/lane_state.cpp
  kernels/lanes/lane_tile.cpp
  observers/change_record.cpp
  observers/destination_counter.cpp
  schedule/assemble.cpp
  schedule/disturbance.cpp
  schedule/fingerprint.cpp
  schedule/hand_over.cpp
  schedule/layout.cpp
  schedule/memory.cpp
  schedule/plan.cpp
  schedule/progress.cpp
  schedule/tally.cpp
  schedule/wave_order.cpp
  schedule/worker.cpp
  figures.cpp
  job.cpp
  matrices.cpp
  simulate.cpp
  stepper.cpp
  tables.cpp
  verify.cpp)

# Each kernel includes itself once for every instruction set.
set_source_files_properties(${kernels} TARGET_DIRECTORY dvbench_engine
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(DVBENCH_FUZZERS)
  # No fuzzer runs the kernels, and Clang takes minutes to instrument them.
  set_source_files_properties(${kernels} TARGET_DIRECTORY dvbench_engine
                              PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")
endif()
