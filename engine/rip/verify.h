#pragma once

#include <vector>

#include "engine/rip/options.h"
#include "engine/route_check.h"
#include "engine/scenario.h"

namespace dvbench::rip {

// Simulates, and checks every route against Dijkstra's algorithm whenever a phase is judged to have
// settled. The judge itself uses no such search.
Verification verify(const Scenario& scenario, const Options& options);
// The same after each failure of a sweep.
Verification verify(const Scenario& scenario, const std::vector<Phase>& failures,
                    const Options& options);

}  // namespace dvbench::rip
