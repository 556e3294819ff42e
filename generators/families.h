#pragma once

// The synthetic networks. docs/networks.md defines each family. The same recipe gives the same
// network with any compiler.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "generators/topology.h"

namespace dvbench {

struct Recipe {
  std::string family = "grid";
  RouterId routers = 0;  // a family with only certain sizes takes the nearest, and says so
  double degree = 8;     // the mean, for the families that take one
  std::uint64_t seed = 1;
};

struct CostRange {
  Cost lowest = 1;
  Cost highest = 1;
};

std::vector<std::string> family_names();
bool takes_degree(std::string_view family);

// About how many links `generate` would make. Both throw Error on an impossible recipe.
std::uint64_t expected_links(const Recipe& recipe);
Topology generate(const Recipe& recipe);
// The same, but first refuses a network that would not fit `max_memory` bytes.
Topology generate(const Recipe& recipe, std::uint64_t max_memory);

// The same links, each at one cost for both directions, drawn uniformly from the range.
Network with_costs(const Network& network, CostRange costs, std::uint64_t seed);

}  // namespace dvbench
