#pragma once

// A scenario played for real: a process a router, on loopback.

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "bench/study/live_result.h"
#include "engine/rip/options.h"
#include "engine/scenario.h"
#include "generators/topology.h"

namespace dvbench::live {

inline constexpr RouterId kMaxLiveRouters = 1000;

struct Experiment {
  std::string program;  // dvbench, to run as each router
  rip::Protocol protocol;
  rip::Detection detection = rip::Detection::kTimeout;
  rip::Time until{0};
  rip::Time run_for{0};
  std::uint64_t seed = 1;
  std::optional<std::uint16_t> first_port;  // any free ports if absent
  // The ends of a probe to send after each phase.
  std::optional<std::pair<RouterId, RouterId>> path;
  Control* control = nullptr;
};

// Throws Error if a network has too many routers to run as processes.
void check_size(const Network& network);

// No phase follows an unsettled one. Throws Error or Interrupted, and leaves no process behind.
std::vector<study::MeasuredPhase> measure(const Topology& topology, const Scenario& scenario,
                                          const Experiment& experiment);

}  // namespace dvbench::live
