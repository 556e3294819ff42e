find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)

target_sources(dvbench_generators PRIVATE
  brite.cpp
  dimacs.cpp
  dot.cpp
  dot_lexer.cpp
  event_reader.cpp
  gexf.cpp
  gml.cpp
  graphml.cpp
  inet.cpp
  link_listing.cpp
  matrix_market.cpp
  pajek.cpp
  read_topology.cpp
  repetita.cpp
  rocketfuel.cpp
  sndlib.cpp
  unread_formats.cpp
  write_topology.cpp
  builder/cost_reader.cpp
  builder/link_merger.cpp
  builder/topology_builder.cpp
  course/adjacency_list.cpp
  course/classroom.cpp
  course/cost_matrix.cpp
  course/course_script.cpp
  course/matrix_table.cpp
  course/script_parser.cpp
  edges/edge_layout.cpp
  edges/edge_list.cpp
  edges/edge_sample.cpp
  edges/end_columns.cpp
  edges/plausibility.cpp
  events/event_sheet.cpp
  events/event_words.cpp
  json/json_adjacency.cpp
  json/node_link_json.cpp
  text/encoding.cpp
  text/entities.cpp
  text/gzip.cpp
  text/rows.cpp
  text/source.cpp
  text/xml_document.cpp)
target_link_libraries(dvbench_generators PRIVATE
  Iconv::Iconv nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB)
