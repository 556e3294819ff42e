find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(fmt REQUIRED)

# dvbench_test(NAME SOURCES...) makes one test program. Tests only drive the library, so they are
# left unoptimised, which halves their build time.
function(dvbench_test name)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE dvbench::generators fmt::fmt GTest::gmock_main rapidcheck)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 600)
endfunction()

# dvbench_fuzzer(SOURCE LIBRARY) makes a fuzz target of that name. Without libFuzzer it is
# still compiled, so that it cannot rot.
function(dvbench_fuzzer source library)
  cmake_path(GET source STEM name)
  if(DVBENCH_FUZZERS)
    add_executable(${name} ${source})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${source})
    target_compile_options(${name} PRIVATE -O0)
  endif()
  target_link_libraries(${name} PRIVATE ${library})
endfunction()

add_subdirectory(reference)
add_subdirectory(engine/rounds)
add_subdirectory(engine/rip)
add_subdirectory(generators)
add_subdirectory(bench)
