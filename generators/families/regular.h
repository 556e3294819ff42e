#pragma once

// The families that need no seed. Their sizes have been checked by `generate`.

#include "generators/families.h"

namespace dvbench::families {

Topology line(const Recipe& recipe);
Topology ring(const Recipe& recipe);
Topology grid(const Recipe& recipe);
Topology torus(const Recipe& recipe);
Topology fat_tree(const Recipe& recipe);

}  // namespace dvbench::families
