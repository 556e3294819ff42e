#include "bench/study/routes/packet_walk.h"

#include <unordered_set>

namespace dvbench::study {

Walk follow_next_hops(RouterId source, RouterId destination,
                      const std::function<RouterId(RouterId)>& next_hop) {
  Walk walk{destination, {source}};
  std::unordered_set<RouterId> visited{source};
  while (walk.routers.back() != destination && walk.end == Walk::End::kDelivered) {
    const RouterId next = next_hop(walk.routers.back());
    if (next == kNoRouter) {
      walk.end = Walk::End::kNoRoute;
    } else {
      walk.routers.push_back(next);
      if (!visited.insert(next).second) walk.end = Walk::End::kLoop;
    }
  }
  return walk;
}

Walk walk_on(const LiveNetwork& live, Walk walk) {
  for (std::size_t hop = 1; hop < walk.routers.size(); ++hop) {
    const ArcId arc = live.network().find_arc(walk.routers[hop - 1], walk.routers[hop]).value();
    walk.cost += live.cost(arc);
    if (live.live(arc)) continue;
    walk.routers.resize(hop);
    walk.end = Walk::End::kLinkDown;
  }
  if (!live.router_up(walk.destination) && walk.end != Walk::End::kLoop) {
    walk.end = Walk::End::kDestinationDown;
  }
  if (!live.router_up(walk.routers.front())) walk.end = Walk::End::kSourceDown;
  return walk;
}

}  // namespace dvbench::study
