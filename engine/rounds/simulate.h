#pragma once

// The round model.
//
// In a round, every router reads what its neighbours held after the round before, and all replace
// their routes together with the lowest offer. Nothing is lost or late, and there are no timers but
// the age of a route that split horizon leaves without news. docs/model.md has the exact rules.
//
// Destinations never interact, so the engine cuts the tables into tiles (every router by a few
// vectors of destinations), runs each through all its rounds and phases on one thread, and keeps
// only its figures. docs/architecture.md follows a tile from start to end.
//
// Everything here throws Error on bad options, and Interrupted on Control::stop.

#include <vector>

#include "engine/rounds/options.h"
#include "engine/rounds/results.h"
#include "engine/rounds/tables.h"
#include "engine/scenario.h"

namespace dvbench {

// Runs the cold start once, and the later phases under each policy. A visitor sees every route at
// the end of each phase, a tile at a time, so that memory stays linear.
RunResult run(const Scenario& scenario, const RunOptions& options = {}, TableVisitor visitor = {});

// Runs each failure alone under each policy, each from the converged network.
SweepResult sweep(const Network& network, std::vector<Event> failures,
                  const RunOptions& options = {});

// The same from the end of a scenario, with failures of one or more events of any kind.
SweepResult sweep_after(const Scenario& scenario, std::vector<Phase> failures,
                        const RunOptions& options = {});

// Every single failure, in order of router number.
std::vector<Event> link_failures(const Network& network);
std::vector<Event> router_failures(const Network& network);

}  // namespace dvbench
