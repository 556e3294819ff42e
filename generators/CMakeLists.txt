find_package(fmt REQUIRED)

add_library(dvbench_generators STATIC
  families.cpp
  name_index.cpp
  parsing.cpp
  router_names.cpp
  wording.cpp
  families/random.cpp
  families/regular.cpp)
add_library(dvbench::generators ALIAS dvbench_generators)
target_link_libraries(dvbench_generators PUBLIC dvbench::engine PRIVATE fmt::fmt)

add_subdirectory(formats)
