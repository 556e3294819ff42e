#pragma once

// A network that a program holds as lists, taken under the same rules as a file.

#include <cstdint>
#include <string>
#include <vector>

#include "generators/formats/builder/link_merger.h"
#include "generators/formats/read_topology.h"

namespace dvbench::formats {

// Values are text, as a file would have them. An empty one is missing.
struct AttributeColumn {
  std::string name;
  std::vector<std::string> values;  // one for each link, or for each router
};

struct LinkListing {
  std::string source;  // what messages call it, such as "the graph"
  std::uint64_t routers = 0;
  std::vector<std::string> names;  // none if routers are called by number, from 0
  std::vector<AttributeColumn> router_attributes;

  // Each link's ends, as indices into the routers.
  std::vector<RouterId> from;
  std::vector<RouterId> to;
  std::vector<AttributeColumn> link_attributes;
  Direction direction = Direction::kBothWays;
};

// Throws Error, with the link if one is at fault.
Topology read_listing(const LinkListing& listing, const ReadOptions& options = {});

}  // namespace dvbench::formats
