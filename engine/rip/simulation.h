#pragma once

#include <cstdint>

#include "engine/rip/rip.h"

namespace dvbench::rip {

// What each phase adds to Control::done.
inline constexpr std::uint64_t kProgressPerPhase = 1000;

// One policy with one seed, through every phase, on this thread. The options have been checked,
// and their infinity, time limit and instruction set are set.
Trial run_trial(const Scenario& scenario, const Options& options, const Hooks& hooks, Place place);

}  // namespace dvbench::rip
