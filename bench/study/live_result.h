#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/rip/figures.h"

namespace dvbench::study {

// Where a real packet and its reply went.
struct Journey {
  struct Leg {
    std::vector<std::string> path;
    std::uint64_t cost = 0;
  };

  std::uint32_t id = 0;
  Leg there;
  Leg back;                            // empty if the packet never arrived
  std::optional<std::string> dropped;  // why its last leg ended early
};

// The figures mean what the RIP model's do, in real seconds.
struct MeasuredPhase {
  rip::Ending ending = rip::Ending::kSettled;
  double converge_seconds = 0;
  std::uint64_t packets = 0;
  std::uint64_t bytes = 0;
  std::uint64_t route_changes = 0;
  std::uint64_t reachable = 0;
  std::uint64_t cost_sum = 0;
  std::optional<Journey> journey;  // nothing unless one was asked for and its first router was up
};

}  // namespace dvbench::study
