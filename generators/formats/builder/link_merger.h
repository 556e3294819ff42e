#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "engine/network.h"

namespace dvbench::formats {

enum class Direction : std::uint8_t {
  kBothWays,
  kOneWay,    // gives w(a,b), and w(b,a) too unless the reverse is listed
  kUnstated,  // the same, in an edge list, where listing each link once deserves no note
};

// A link as a file lists it.
struct LinkRecord {
  RouterId a;
  RouterId b;
  double cost;
  Direction direction;
};

// One link for each pair of routers, at the cheapest scaled cost listed for each direction. Adds
// notes on what was merged and mirrored.
std::vector<Link> merge_links(std::deque<LinkRecord> records, RouterId routers, std::uint32_t scale,
                              std::vector<std::string>& notes);

}  // namespace dvbench::formats
