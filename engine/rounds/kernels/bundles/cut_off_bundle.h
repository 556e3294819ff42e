#pragma once

#include <memory>

#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench::rounds {

// For at most kMostBundleLanes of `tile`'s cut_off_lanes, whose routes must fit 32 bits as words.
std::unique_ptr<CutOffTile> cut_off_bundle_from(const LaneTile& tile, LaneSet lanes, Mask mask);

}  // namespace dvbench::rounds
