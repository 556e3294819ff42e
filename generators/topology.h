#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/event.h"
#include "engine/network.h"
#include "engine/policy.h"
#include "generators/router_names.h"

namespace dvbench {

// Where to draw a router; y grows upward, as latitude does.
struct Position {
  double x = 0;
  double y = 0;
};

// A network with all that its source says about it.
struct Topology {
  Network network;
  RouterNames names;
  // What fractional costs were multiplied by.
  std::uint32_t cost_scale = 1;
  // Each is empty, or has one entry a router.
  std::vector<std::optional<Position>> positions;
  std::vector<std::optional<std::uint16_t>> ports;
  // What was merged, dropped, mirrored, scaled or resized, as short clauses for one note.
  std::vector<std::string> notes;
  // Some files bring their own later phases or default policy.
  std::vector<Phase> phases;
  std::optional<Policy> policy;
};

}  // namespace dvbench
