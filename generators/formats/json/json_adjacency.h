#pragma once

#include <string_view>

#include "generators/formats/builder/topology_builder.h"

namespace dvbench::formats {

// Reads an object that gives each router's neighbours, and returns whether `json` has one. The text
// must be sound JSON, within the limit on nesting.
bool read_json_adjacency(std::string_view json, TopologyBuilder& builder);

}  // namespace dvbench::formats
