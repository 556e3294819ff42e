#pragma once

// What a router knows of one destination, as a Stepper shows it.

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/network.h"

namespace dvbench {

// What a router gets over one link in a round.
struct Offer {
  enum class Kind : std::uint8_t {
    kAdvertised,  // the link's cost plus the neighbour's, at most infinity
    kPoisoned,
    kWithheld,
    kHeld,  // withheld or unfeasible, and the router's present route stands in
    kLinkDown,
    kUnfeasible,  // advertised at `cost`, but a loop-free policy may not take it
  };

  Kind kind = Kind::kAdvertised;
  Cost cost = 0;  // infinity where there is no offer
};

// What a loop-free policy keeps beside a route. Under the others it is empty.
struct RouteState {
  std::optional<Cost> feasibility_distance;

  // Babel.
  std::optional<std::uint64_t> sequence_number;
  std::vector<RouterId> asks;  // the neighbours that it asks for a higher number

  // DUAL.
  bool active = false;
  std::vector<RouterId> queries;  // sent in the last round
  std::vector<RouterId> replies;  // the same
  std::vector<RouterId> awaits;   // whose reply it still waits for
  std::vector<RouterId> owes;     // whom it will answer once it is passive

  bool operator==(const RouteState&) const = default;
};

}  // namespace dvbench
