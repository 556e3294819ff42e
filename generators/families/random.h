#pragma once

// The seeded families. Each is connected.

#include <cstdint>

#include "generators/families.h"

namespace dvbench::families {

// floor(routers × degree / 2). Throws Error if no connected network has that many links.
std::uint64_t links_for_degree(const Recipe& recipe);

Topology tree(const Recipe& recipe);
Topology random(const Recipe& recipe);
Topology waxman(const Recipe& recipe);
Topology scale_free(const Recipe& recipe);

}  // namespace dvbench::families
