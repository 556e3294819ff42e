#pragma once

#include "generators/formats/builder/topology_builder.h"
#include "generators/formats/edges/edge_sample.h"

namespace dvbench::formats {

// Throws Error on other kinds of file that would read as an edge list, of a network that nobody
// meant.
void refuse_look_alikes(const EdgeSample& sample, TopologyBuilder& builder);

}  // namespace dvbench::formats
