#include "engine/route_check.h"

#include <fmt/core.h>

#include <vector>

#include "engine/shortest_paths.h"

namespace dvbench {
namespace {

std::string route_text(Route route) {
  if (route.next_hop == kNoRouter) return fmt::format("cost {} and no next hop", route.cost);
  return fmt::format("cost {} through {}", route.cost, route.next_hop);
}

// The right route that is nearest to the one that the router has.
Route right_route(const LiveNetwork& live, const std::vector<Distance>& distances, RouterId router,
                  RouterId allowed_hop, Cost infinity) {
  if (distances[router] >= infinity) return {infinity};
  Route right{static_cast<Cost>(distances[router])};
  for (const ArcId arc : live.network().arcs(router)) {
    const RouterId other = live.network().neighbour(arc);
    if (!live.live(arc) || distances[other] + live.cost(arc) != distances[router]) continue;
    if (right.next_hop == kNoRouter || other == allowed_hop) right.next_hop = other;
  }
  return right;
}

}  // namespace

std::optional<std::string> find_wrong_route(const LiveNetwork& live, RouterId destination,
                                            std::span<const Route> routes, Cost infinity,
                                            Ties ties) {
  const std::vector<Distance> distances = distances_to(live, destination);
  for (RouterId router = 0; router < routes.size(); ++router) {
    const RouterId allowed_hop = ties == Ties::kKeep ? routes[router].next_hop : kNoRouter;
    const Route right = right_route(live, distances, router, allowed_hop, infinity);
    if (routes[router] != right) {
      return fmt::format("router {} has {} toward {}, but Dijkstra gives {}", router,
                         route_text(routes[router]), destination, route_text(right));
    }
  }
  return std::nullopt;
}

}  // namespace dvbench
