#include "engine/shortest_paths.h"

#include <functional>
#include <queue>
#include <utility>

namespace dvbench {

std::vector<RouterId> search_from(const LiveNetwork& live, const std::vector<RouterId>& seeds,
                                  Direction direction, std::vector<Distance>& distances) {
  using Entry = std::pair<Distance, RouterId>;
  // Entries that arrive in order, as all do when costs are equal, bypass the heap.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
  std::queue<Entry> in_order;
  const auto push = [&](RouterId router) {
    if (in_order.empty() || in_order.back().first <= distances[router]) {
      in_order.emplace(distances[router], router);
    } else {
      heap.emplace(distances[router], router);
    }
  };
  for (const RouterId seed : seeds) push(seed);

  const Network& network = live.network();
  std::vector<RouterId> reached;
  while (!heap.empty() || !in_order.empty()) {
    const bool from_heap = in_order.empty() || (!heap.empty() && heap.top() < in_order.front());
    const auto [distance, router] = from_heap ? heap.top() : in_order.front();
    from_heap ? heap.pop() : in_order.pop();
    if (distance != distances[router]) continue;
    reached.push_back(router);
    for (const ArcId arc : network.arcs(router)) {
      const Distance further = distance + step_cost(live, arc, direction);
      if (!live.live(arc) || further >= distances[network.neighbour(arc)]) continue;
      distances[network.neighbour(arc)] = further;
      push(network.neighbour(arc));
    }
  }
  return reached;
}

std::vector<Distance> distances_to(const LiveNetwork& live, RouterId destination) {
  std::vector<Distance> distances(live.network().routers(), kUnreachable);
  if (live.router_up(destination)) {
    distances[destination] = 0;
    search_from(live, {destination}, Direction::kToRoot, distances);
  }
  return distances;
}

}  // namespace dvbench
