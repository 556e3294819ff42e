find_package(TBB REQUIRED)

add_library(dvbench_peers STATIC dense_rounds.cpp memory_floor.cpp multi_source_bfs.cpp search.cpp)
target_link_libraries(dvbench_peers PUBLIC dvbench::engine TBB::tbb)
# A peer's own users would build it for their machine. GCC 12 then warns falsely inside its own
# AVX-512 headers (GCC bug 105593).
target_compile_options(dvbench_peers PRIVATE -march=native
                       $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-uninitialized>)
# Otherwise GCC keeps to half-width vectors, and counts a set's bits one word at a time.
set_source_files_properties(multi_source_bfs.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "-fopenmp-simd;$<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},x86_64>:-mprefer-vector-width=512>")

find_library(GRAPHBLAS_LIBRARY graphblas)
find_path(GRAPHBLAS_INCLUDE_DIR GraphBLAS.h PATH_SUFFIXES suitesparse)
if(GRAPHBLAS_LIBRARY AND GRAPHBLAS_INCLUDE_DIR)
  target_sources(dvbench_peers PRIVATE graphblas.cpp)
  target_include_directories(dvbench_peers SYSTEM PRIVATE ${GRAPHBLAS_INCLUDE_DIR})
  target_link_libraries(dvbench_peers PRIVATE ${GRAPHBLAS_LIBRARY})
  target_compile_definitions(dvbench_peers PUBLIC DVBENCH_HAS_GRAPHBLAS)
endif()

# Debian's CMake package for igraph names libraries that libigraph-dev does not bring.
find_library(IGRAPH_LIBRARY igraph)
find_path(IGRAPH_INCLUDE_DIR igraph.h PATH_SUFFIXES igraph)
if(IGRAPH_LIBRARY AND IGRAPH_INCLUDE_DIR)
  target_sources(dvbench_peers PRIVATE igraph.cpp)
  target_include_directories(dvbench_peers SYSTEM PRIVATE ${IGRAPH_INCLUDE_DIR})
  target_link_libraries(dvbench_peers PRIVATE ${IGRAPH_LIBRARY})
  target_compile_definitions(dvbench_peers PUBLIC DVBENCH_HAS_IGRAPH)
endif()

add_subdirectory(ns3)
