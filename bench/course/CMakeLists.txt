add_library(dvbench_course STATIC
  course.cpp
  exercise.cpp
  printer.cpp)
target_link_libraries(dvbench_course PUBLIC dvbench::generators PRIVATE dvbench::output fmt::fmt)

function(dvbench_course_program name policy)
  add_executable(${name} main.cpp)
  target_compile_definitions(${name} PRIVATE PROGRAM_NAME="${name}" PROGRAM_POLICY=${policy})
  target_link_libraries(${name} PRIVATE dvbench_course)
  add_dependencies(programs ${name})
endfunction()

dvbench_course_program(DistanceVector kNone)
dvbench_course_program(PoisonedReverse kPoisonReverse)
