#pragma once

// The routes that the user asked to see, whichever model found them.

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/policy.h"
#include "engine/route.h"
#include "generators/router_names.h"

namespace dvbench::report {

class Page;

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

void write_route_views(Page& page, const RouteViews& views, const RouterNames& names);

// "A -> B -> C"
std::string chain_text(const std::vector<RouterId>& routers, const RouterNames& names);
// The same, and back to the first.
std::string loop_text(std::vector<RouterId> loop, const RouterNames& names);
// "3 via B", "0" or "inf".
std::string route_text(Route route, const RouterNames& names);

}  // namespace dvbench::report
