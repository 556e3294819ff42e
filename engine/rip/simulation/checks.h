#pragma once

// What the RIP model refuses before any work. Each function throws Error.

#include <span>

#include "engine/event.h"
#include "engine/rip/options.h"
#include "engine/scenario.h"

namespace dvbench::rip {

// Everything but memory. Each of `failures` would follow the scenario's last phase.
void check_input(const Scenario& scenario, std::span<const Phase> failures, const Options& options);

}  // namespace dvbench::rip
