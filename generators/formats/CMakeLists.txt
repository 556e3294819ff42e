find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)

target_sources(dvbench_generators PRIVATE
  classroom.cpp
  cost_reader.cpp
  course_script.cpp
  dimacs.cpp
  dot.cpp
  dot_lexer.cpp
  edge_layout.cpp
  edge_list.cpp
  edge_sample.cpp
  encoding.cpp
  end_columns.cpp
  event_reader.cpp
  event_words.cpp
  gml.cpp
  graphml.cpp
  gzip.cpp
  link_merger.cpp
  look_alikes.cpp
  matrix_market.cpp
  node_link_json.cpp
  read_topology.cpp
  repetita.cpp
  rows.cpp
  script_parser.cpp
  sndlib.cpp
  source.cpp
  stray_rows.cpp
  topology_builder.cpp
  write_topology.cpp
  xml_document.cpp)
target_link_libraries(dvbench_generators PRIVATE
  Iconv::Iconv nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB)
