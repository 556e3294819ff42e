# dvbench_stage_header(SOURCE NAME) copies a header to include/dvbench/NAME in the build folder, and
# with it all that it includes. The copies name each other as <dvbench/...>, so that a user's own
# engine/ or generators/ folder cannot be mistaken for ours.
function(dvbench_stage_header source name)
  get_property(staged DIRECTORY PROPERTY CMAKE_CONFIGURE_DEPENDS)
  if(source IN_LIST staged)
    return()
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} text)
  string(REGEX MATCHALL "#include \"[^\"]+" includes "${text}")
  list(TRANSFORM includes REPLACE "#include \"" "")
  string(REGEX REPLACE "#include \"([^\"]+)\"" "#include <dvbench/\\1>" text "${text}")
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/dvbench/${name} CONTENT "@text@" @ONLY)
  foreach(included IN LISTS includes)
    dvbench_stage_header(${PROJECT_SOURCE_DIR}/${included} ${included})
  endforeach()
endfunction()

dvbench_stage_header(${PROJECT_SOURCE_DIR}/generators/dvbench.h dvbench.h)
dvbench_stage_header(${PROJECT_SOURCE_DIR}/bench/study.h study.h)
# API 1.0 had these headers one folder up, where programs still find them.
foreach(header counting.h judge.h loops.h outage.h settling.h)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/dvbench/engine/rip/${header}
       CONTENT "#pragma once\n#include <dvbench/engine/rip/observers/${header}>\n")
endforeach()
if(NOT PROJECT_IS_TOP_LEVEL)
  target_include_directories(dvbench_engine INTERFACE
                             $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
endif()
