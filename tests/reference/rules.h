#pragma once

// Each policy's rule for one route, as docs/model.md words it.

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "engine/rounds/options.h"
#include "engine/route.h"

namespace dvbench::reference {

struct Entry {
  Route route;
  std::uint32_t age = 0;
  Cost distance = 0;
  std::uint64_t number = 0;
  std::set<RouterId> asks;
  bool active = false;
  std::set<RouterId> queries;
  std::set<RouterId> replies;
  std::set<RouterId> awaits;
  std::set<RouterId> owes;

  bool is_busy() const { return age > 0 || active || !asks.empty(); }
  // An age that returns to 0 is no news.
  bool operator==(const Entry& other) const {
    return route == other.route && distance == other.distance && number == other.number &&
           asks == other.asks && active == other.active && queries == other.queries &&
           replies == other.replies && awaits == other.awaits && owes == other.owes;
  }
};

using Column = std::vector<Entry>;  // every router's route to one destination

struct Situation {
  Policy policy;
  Cost infinity;
  const RunOptions& options;
  const Column& column;  // as the last round left it
  RouterId destination;
  RouterId router;
  const std::vector<std::pair<RouterId, Cost>>& links;  // the live ones, by neighbour
};

struct Step {
  Entry entry;
  std::uint64_t signals = 0;
};

Step next_entry(const Situation& now);

}  // namespace dvbench::reference
