#pragma once

// Counting to infinity toward one destination keeps every router busy for thousands of rounds, in
// one lane of a tile. A column takes such a lane over, and puts routers side by side instead.

#include <cstdint>
#include <memory>

#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench::rounds {

// For one of `tile`'s cut_off_lanes.
std::unique_ptr<CutOffTile> column_from(const LaneTile& tile, unsigned lane, Mask mask);

// The entries that a column stores for links, padding included, and its size in bytes.
std::uint64_t column_entries(const Layout& layout);
std::uint64_t column_memory(const Layout& layout, Cost infinity);

}  // namespace dvbench::rounds
