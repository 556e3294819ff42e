#pragma once

// Whether events split the network: routers that are still up no longer have a path between them.

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "engine/control.h"
#include "engine/scenario.h"

namespace dvbench::study {

struct Split {
  static constexpr std::size_t kMostListed = 10;

  RouterId parts = 0;           // the connected parts of the whole network, afterwards
  std::vector<RouterId> sizes;  // of the largest few, largest first
  // The routers outside the largest piece of the part that they were in, and the first few of them.
  RouterId cut_off_routers = 0;
  std::vector<RouterId> cut_off;
};

// By the number of the phase or the failure, for those that split the network.
using Splits = std::map<std::size_t, Split>;

// Phase 0 has one if the network starts in parts.
Splits phase_splits(const Scenario& scenario);
// Each failure follows the scenario's phases alone.
Splits failure_splits(const Scenario& scenario, std::span<const Phase> failures,
                      const Control* control);

}  // namespace dvbench::study
