#pragma once

#include "engine/network.h"

namespace dvbench {

// With no route, the cost is infinity and there is no next hop. Nor has a router a next hop to
// itself.
struct Route {
  Cost cost = 0;
  RouterId next_hop = kNoRouter;

  bool operator==(const Route&) const = default;
};

}  // namespace dvbench
