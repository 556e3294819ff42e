set(kernels
  ../policies/rules.cpp
  kernels/bits/bit_kernel.cpp
  kernels/bundles/bundle_kernel.cpp
  kernels/chains/chain_kernel.cpp
  kernels/columns/column_kernel.cpp
  kernels/lanes/lane_kernel.cpp
  observers/message_count.cpp)
target_sources(dvbench_engine PRIVATE
  ${kernels}
  kernels/bits/bit_tile.cpp
  kernels/bundles/bundle.cpp
  kernels/bundles/climb_tile.cpp
  kernels/bundles/cut_off_bundle.cpp
  kernels/chains/chain_tile.cpp
  kernels/columns/column_tile.cpp
  kernels/columns/sparse_column.cpp
  kernels/lanes/lane_state.cpp
  kernels/lanes/lane_tile.cpp
  kernels/lanes/lending.cpp
  observers/change_record.cpp
  observers/destination_counter.cpp
  schedule/assemble.cpp
  schedule/cut_off_counts.cpp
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
if(CMAKE_BUILD_TYPE STREQUAL "Sanitize" AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Instrumenting each vector and pointer of the inlined kernels takes GCC many minutes. Every
  # access to the heap, where the tables are, and all arithmetic are still checked.
  set(lighter_checks
    -fno-sanitize=null,alignment,pointer-overflow,object-size,vptr,bounds
    -fno-sanitize-address-use-after-scope
    --param=asan-stack=0
    --param=asan-instrumentation-with-call-threshold=0)
  set_source_files_properties(${kernels} TARGET_DIRECTORY dvbench_engine
                              PROPERTIES COMPILE_OPTIONS "${lighter_checks}")
endif()
