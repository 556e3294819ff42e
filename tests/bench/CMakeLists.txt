if(NOT DVBENCH_PROGRAMS)
  return()
endif()
find_package(Python3 REQUIRED COMPONENTS Interpreter)

dvbench_test(bench_test gate_test.cpp inference_test.cpp machine_test.cpp output_file_test.cpp
             signals_test.cpp study_test.cpp text_test.cpp)
target_link_libraries(bench_test PRIVATE dvbench_cli)

if(TARGET dvbench_mpi)
  add_executable(synchronous-mpi synchronous_sends.cpp)
  set_target_properties(synchronous-mpi PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(synchronous-mpi PRIVATE dvbench_mpi)
endif()

# Each *_test.py here runs the programs as their users do.
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT
    "DVBENCH_BUILD=${PROJECT_BINARY_DIR};DVBENCH_BUILD_TYPE=${CMAKE_BUILD_TYPE}")
endforeach()

add_subdirectory(live)
if(DVBENCH_PYTHON)
  add_subdirectory(python)
endif()

# These only run what the tests above have run under the sanitizers, and slowly.
if(NOT CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  add_subdirectory(page)
  add_subdirectory(package)
endif()
