#pragma once

// The automatic infinity: the larger of 16 and 1 + the greatest span in any phase. The span of a
// connected part is the greatest shortest-path cost from its lowest-numbered router plus the
// greatest to it, so no real path is cut off. Each function throws Error past kMaxCost.

#include <span>

#include "engine/control.h"
#include "engine/event.h"
#include "engine/scenario.h"

namespace dvbench {

Cost auto_infinity(const Scenario& scenario, const Control* control = nullptr);

// For a sweep, whose phases are the scenario's and then each of `failures` alone. The scenario must
// be Scenario::ready_for them.
Cost auto_infinity(const Scenario& scenario, std::span<const Phase> failures,
                   const Control* control = nullptr);

// For a sweep, whose phases are the intact network and each of `failures` alone.
Cost auto_infinity(const Network& network, std::span<const Event> failures,
                   const Control* control = nullptr);

// Throws Error unless a chosen infinity is from 2 to kMaxCost.
void check_infinity(Cost infinity);

}  // namespace dvbench
