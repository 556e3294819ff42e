#pragma once

#include <span>
#include <vector>

#include "engine/network.h"

namespace dvbench {

// The forwarding loops among every router's next hop (or kNoRouter) toward one destination. Each
// starts from its lowest-numbered router, and they come in the order of those.
std::vector<std::vector<RouterId>> cycles_of(std::span<const RouterId> next_hops);

}  // namespace dvbench
