# dvbench::study and dvbench::output, which are built with or without the programs.
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(DVBENCH_MD_LIBRARY md DOC "libmd, for SHA-256")
find_path(DVBENCH_BOOST_INCLUDE_DIR boost/math/distributions/students_t.hpp DOC "Boost.Math")
if(NOT DVBENCH_MD_LIBRARY OR NOT DVBENCH_BOOST_INCLUDE_DIR)
  if(PROJECT_IS_TOP_LEVEL OR DVBENCH_PROGRAMS)
    message(FATAL_ERROR
            "libmd or Boost.Math was not found; on Debian, install libmd-dev and libboost-dev")
  endif()
  # A project that embeds only the engine need not have them.
  message(STATUS "libmd or Boost.Math was not found, so dvbench::study is left out")
  return()
endif()

# For code in which no time is spent: it builds much sooner so.
set(DVBENCH_COLD_CODE_FLAGS $<$<CONFIG:Release>:-O1>)

add_subdirectory(bench/study study)
add_subdirectory(bench/output output)
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(dvbench_study dvbench_output PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
