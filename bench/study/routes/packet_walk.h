#pragma once

#include <functional>

#include "bench/study/routes/views.h"
#include "engine/live_network.h"

namespace dvbench::study {

// Where the tables send a packet: to its destination, to a router with no route, or round a loop.
Walk follow_next_hops(RouterId source, RouterId destination,
                      const std::function<RouterId(RouterId)>& next_hop);

// The same walk on the network as it is: with its cost, and ended by whatever is down.
Walk walk_on(const LiveNetwork& live, Walk walk);

}  // namespace dvbench::study
