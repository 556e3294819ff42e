#pragma once

// A sweep in the RIP model: each failure is applied alone, after a scenario's phases.

#include <vector>

#include "engine/rip/rip.h"

namespace dvbench::rip {

struct SweepResult {
  // The scenario's own phases, as they ran before the first failure. All but its `runs` describes
  // the whole sweep.
  Result base;
  // By failure, then policy. A trial has the failure's phase alone, without its series, or no phase
  // if one before it did not settle.
  std::vector<std::vector<Run>> failures;
};

// Throws Error if the options or events are wrong, or the sweep would not fit its memory.
void check(const Scenario& scenario, const std::vector<Phase>& failures, const Options& options);

// Each failure gets the figures that simulate() would give it as the scenario's last phase, with
// the sweep's one infinity. They depend on neither threads nor memory. Hooks see each failure once,
// and may see the phases before it many times. Calls check() first, and throws Interrupted if it is
// stopped.
SweepResult sweep(const Scenario& scenario, const std::vector<Phase>& failures,
                  const Options& options, const Hooks& hooks = {});

}  // namespace dvbench::rip
