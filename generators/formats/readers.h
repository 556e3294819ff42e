#pragma once

#include "generators/formats/source.h"
#include "generators/formats/topology_builder.h"

// A reader a format, each in its own file. A reader hands what it finds to the builder, and throws
// Error on a fault.
namespace dvbench::formats {

void read_edge_list(TopologyBuilder& builder);

}  // namespace dvbench::formats
