#pragma once

// docs/model.md, written as plainly as it reads: every router, every destination, every round.
// It shares only types with the engine, and is what the engine is tested against.

#include <vector>

#include "engine/event.h"
#include "engine/rounds/results.h"
#include "engine/route.h"

namespace dvbench::reference {

struct Problem {
  RouterId routers = 0;
  std::vector<Link> links;
  std::vector<Phase> later_phases;
};

using Tables = std::vector<std::vector<Route>>;  // by router, then destination

struct Answer {
  std::vector<PhaseResult> phases;  // those that finished, with figures by destination
  std::vector<Tables> tables;       // after each of them
};

Cost auto_infinity(const Problem& problem);

// Takes the ties, timeout, limit on rounds and destinations from `options`.
Answer simulate(const Problem& problem, Policy policy, Cost infinity, const RunOptions& options);

}  // namespace dvbench::reference
