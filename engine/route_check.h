#pragma once

// Holds either model's routes against Dijkstra's algorithm, with which neither shares code.

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "engine/live_network.h"
#include "engine/policy.h"
#include "engine/route.h"

namespace dvbench {

struct Verification {
  std::uint64_t routes = 0;          // how many were checked
  std::optional<std::string> fault;  // one that was found, with routers by number
};

// Checks every router's route to one destination: the cost is the least (or infinity), and the next
// hop is on a path of that cost, the lowest-numbered one under Ties::kLowest.
std::optional<std::string> find_wrong_route(const LiveNetwork& live, RouterId destination,
                                            std::span<const Route> routes, Cost infinity,
                                            Ties ties);

}  // namespace dvbench
