set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
  message(STATUS "MPI was not found, so dvbench-mpi is left out")
  return()
endif()

find_package(TBB REQUIRED)

add_library(dvbench_mpi OBJECT job_request.cpp main.cpp messages.cpp ranks.cpp)
target_link_libraries(dvbench_mpi PUBLIC dvbench_cli MPI::MPI_CXX TBB::tbb)
target_compile_options(dvbench_mpi PRIVATE ${DVBENCH_COLD_CODE_FLAGS})

add_executable(dvbench-mpi)
target_link_libraries(dvbench-mpi PRIVATE dvbench_mpi)
add_dependencies(programs dvbench-mpi)
