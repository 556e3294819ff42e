find_package(Threads REQUIRED)
# Asio is only headers, and comes with no CMake package.
find_path(ASIO_INCLUDE_DIR asio.hpp REQUIRED)

add_library(dvbench_live STATIC
  address.cpp
  config.cpp
  io.cpp
  measure.cpp
  neighbours_file.cpp
  node.cpp
  prefixes.cpp
  router_log.cpp
  send.cpp
  serve.cpp
  supervisor/fleet.cpp
  supervisor/tables.cpp
  wire/probe.cpp
  wire/rip_wire.cpp)
target_include_directories(dvbench_live SYSTEM PRIVATE ${ASIO_INCLUDE_DIR})
target_link_libraries(dvbench_live PUBLIC dvbench::output fmt::fmt
                      PRIVATE Threads::Threads)
target_compile_options(dvbench_live PRIVATE ${DVBENCH_COLD_CODE_FLAGS})
