#pragma once

// The routes that the user asked to see, whichever model found them.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "engine/policy.h"
#include "engine/route.h"

namespace dvbench::study {

// One router's table after the last phase.
struct RouterTable {
  struct Entry {
    RouterId destination;
    Route route;
  };

  Policy policy;
  RouterId router;
  bool up = true;
  std::vector<Entry> entries;  // by destination, without the router itself
};

// Where next hops take a packet.
struct Walk {
  enum class End : std::uint8_t {
    kDelivered,
    kNoRoute,
    kLoop,
    kLinkDown,
    kSourceDown,
    kDestinationDown
  };

  RouterId destination = kNoRouter;
  std::vector<RouterId> routers;  // from the source on
  std::uint64_t cost = 0;         // if delivered
  End end = End::kDelivered;
};

struct PathView {
  Policy policy;
  std::size_t phase;
  Walk there;
  Walk back;
};

struct RouteViews {
  std::vector<RouterTable> tables;
  std::vector<PathView> paths;  // by pair of routers, then policy, then phase
};

// Every router's table, handed over a router at a time so that they need not all be in memory.
struct TableRows {
  using Visit = std::function<void(RouterId router, std::span<const Route> routes)>;

  RouterId routers = 0;
  std::vector<RouterId> destinations;  // rising; a router's routes come in this order
  // Visits the routers in order. It may be called more than once.
  std::function<void(const Visit&)> for_each;
};

}  // namespace dvbench::study
