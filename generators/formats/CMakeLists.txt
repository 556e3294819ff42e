find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)

target_sources(dvbench_generators PRIVATE
  cost_reader.cpp
  edge_layout.cpp
  edge_list.cpp
  edge_sample.cpp
  encoding.cpp
  event_reader.cpp
  event_words.cpp
  gzip.cpp
  link_merger.cpp
  read_topology.cpp
  rows.cpp
  source.cpp
  topology_builder.cpp
  words.cpp
  write_topology.cpp)
target_link_libraries(dvbench_generators PRIVATE
  Iconv::Iconv nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB)
