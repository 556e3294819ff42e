#pragma once

// Dijkstra's algorithm. It sizes infinity and judges results; no simulated router ever sees it.

#include <cstdint>
#include <limits>
#include <vector>

#include "engine/live_network.h"

namespace dvbench {

using Distance = std::uint64_t;
inline constexpr Distance kUnreachable = std::numeric_limits<Distance>::max();

enum class Direction : std::uint8_t { kFromRoot, kToRoot };

// What it costs a search to follow `arc`, which leads away from the root.
inline Cost step_cost(const LiveNetwork& live, ArcId arc, Direction direction) {
  return live.cost(direction == Direction::kFromRoot ? arc : live.network().reverse(arc));
}

// Searches outward from `seeds`, whose distances are set, and lowers every distance that it can.
// Returns the routers that it reached, nearest first. Its time depends on those alone.
std::vector<RouterId> search_from(const LiveNetwork& live, const std::vector<RouterId>& seeds,
                                  Direction direction, std::vector<Distance>& distances);

// Each router's cost to `destination` over live links. All are kUnreachable if it is down.
std::vector<Distance> distances_to(const LiveNetwork& live, RouterId destination);

}  // namespace dvbench
