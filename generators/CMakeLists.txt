find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)

add_library(dvbench_generators STATIC
  families.cpp
  name_index.cpp
  parsing.cpp
  router_names.cpp
  unicode.cpp
  wording.cpp
  families/random.cpp
  families/regular.cpp)
add_library(dvbench::generators ALIAS dvbench_generators)
target_link_libraries(dvbench_generators PUBLIC dvbench::engine
                      PRIVATE fmt::fmt PkgConfig::utf8proc)

add_subdirectory(formats)
