#pragma once

#include <span>

#include "engine/rounds/options.h"
#include "engine/rounds/results.h"
#include "engine/route_check.h"
#include "engine/scenario.h"

namespace dvbench {

// Simulates again, so that the result's time is not touched, checks every route at the end of every
// finished phase, and checks that those routes add up to the result's sums.
Verification verify(const Scenario& scenario, RunOptions options, const RunResult& result);
// The same for every row, each as a run of its own, which must also give the row's other figures.
Verification verify(const Scenario& scenario, std::span<const Phase> failures, RunOptions options,
                    const SweepResult& result);
// For a sweep of single failures on the intact network.
Verification verify(const Network& network, RunOptions options, const SweepResult& result);

}  // namespace dvbench
