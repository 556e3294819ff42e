#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "generators/topology.h"

namespace dvbench {

enum class NetworkFormat : std::uint8_t { kEdges, kGraphml, kDot, kCsv };

// Writes a network so that read_topology gives it back. Returns a note on each thing that the
// format could not hold, and throws Error if that is a name or the whole network.
std::vector<std::string> write_topology(std::ostream& out, const Topology& topology,
                                        NetworkFormat format);

}  // namespace dvbench
