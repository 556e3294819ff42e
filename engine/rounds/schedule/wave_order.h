#pragma once

#include <cstdint>
#include <vector>

#include "engine/live_network.h"

namespace dvbench::rounds {

struct WaveOrder {
  std::vector<RouterId> routers;
  // Each connected part is one stretch of the order, and ends at one of these indices.
  std::vector<std::uint32_t> part_ends;
  // The most hops seen between two routers: from half the diameter to all of it.
  std::uint32_t most_hops = 0;
  // A ring or a line. The order is then every other router along it, and then the rest.
  bool is_chain = false;
};

// Orders the routers so that news of those close together in the order reaches any other router in
// nearly the same rounds. A tile cut from this order keeps each router busy for few rounds.
WaveOrder wave_order(const LiveNetwork& live);

}  // namespace dvbench::rounds
