#pragma once

#include <cstdint>
#include <vector>

#include "engine/live_network.h"

namespace dvbench::rounds {

struct WaveOrder {
  std::vector<RouterId> routers;
  // Each connected part is one stretch of the order, and ends at one of these positions.
  std::vector<std::uint32_t> part_ends;
  // The most hops seen between two routers: from half the diameter to all of it.
  std::vector<bool> is_odd;  // by router: whether it is on the second side of a bipartite part
  std::uint32_t most_hops = 0;
};

// Orders the routers so that news of those close together in the order reaches any other router in
// nearly the same rounds. A tile cut from this order keeps each router busy for few rounds.
WaveOrder wave_order(const LiveNetwork& live);

}  // namespace dvbench::rounds
