#pragma once

// Checks of the round model against Dijkstra's algorithm, with which it shares no code.

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "engine/live_network.h"
#include "engine/rounds/options.h"
#include "engine/rounds/results.h"
#include "engine/rounds/route.h"
#include "engine/scenario.h"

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

// Simulates again, so that the result's time is not touched, checks every route at the end of every
// finished phase, and checks that those routes add up to the result's sums.
Verification verify(const Scenario& scenario, RunOptions options, const RunResult& result);
// The same for every row, each as a run of its own, which must also give the row's other figures.
Verification verify(const Network& network, RunOptions options, const SweepResult& result);

}  // namespace dvbench
