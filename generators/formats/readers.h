#pragma once

#include <string_view>

#include "generators/formats/builder/topology_builder.h"
#include "generators/formats/text/source.h"

// A reader a format, each in its own file. An is_ function looks only for a format's signs, so that
// a broken file gets its own reader's message. A read_ function hands what it finds to the builder.
namespace dvbench::formats {

// The first lines that the writers give an edge list. Below them, no name can pass for the sign of
// another format.
inline constexpr std::string_view kEdgesHeader = "# source target cost\n";
inline constexpr std::string_view kCsvHeader = "source,target,cost\n";

bool is_adjacency_list(const Source& source);
bool is_brite(const Source& source);
bool is_classroom(const Source& source);
bool is_cost_matrix(const Source& source);
bool is_course_script(const Source& source);
bool is_dimacs(const Source& source);
bool is_dot(const Source& source);
bool is_gexf(const Source& source);
bool is_gml(const Source& source);
bool is_inet(const Source& source);
bool is_json(const Source& source);
bool is_matrix_market(const Source& source);
bool is_pajek(const Source& source);
bool is_repetita(const Source& source);
bool is_rocketfuel(const Source& source);
bool is_sndlib(const Source& source);
bool is_xml(const Source& source);

void read_adjacency_list(TopologyBuilder& builder);
void read_brite(TopologyBuilder& builder);
void read_classroom(TopologyBuilder& builder);
void read_cost_matrix(TopologyBuilder& builder);
void read_course_script(TopologyBuilder& builder);
void read_dimacs(TopologyBuilder& builder);
void read_dot(TopologyBuilder& builder);
void read_edge_list(TopologyBuilder& builder);
void read_gexf(TopologyBuilder& builder);
void read_gml(TopologyBuilder& builder);
void read_graphml(TopologyBuilder& builder);
void read_inet(TopologyBuilder& builder);
void read_matrix_market(TopologyBuilder& builder);
void read_node_link_json(TopologyBuilder& builder);
void read_pajek(TopologyBuilder& builder);
void read_repetita(TopologyBuilder& builder);
void read_rocketfuel(TopologyBuilder& builder);
void read_sndlib(TopologyBuilder& builder);

// Throws Error, with its name, on a format that is known and not read.
void refuse_unread_formats(const Source& source);

}  // namespace dvbench::formats
