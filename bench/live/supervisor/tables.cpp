#include "bench/live/supervisor/tables.h"

#include <algorithm>

#include "engine/rip/routes.h"
#include "engine/shortest_paths.h"

namespace dvbench::live {

ReportedTables::ReportedTables(const LiveNetwork& live, Cost infinity)
    : live_(&live),
      infinity_(infinity),
      routes_(std::size_t{live.network().routers()} * live.network().routers(), {infinity}) {}

void ReportedTables::network_changed() {
  const RouterId routers = live_->network().routers();
  wrong_ = 0;
  for (RouterId destination = 0; destination < routers; ++destination) {
    const std::vector<Distance> distances = distances_to(*live_, destination);
    for (RouterId router = 0; router < routers; ++router) {
      if (!live_->router_up(router)) route(router, destination) = {infinity_};
      route(router, destination).shortest =
          static_cast<Cost>(std::min<Distance>(distances[router], infinity_));
    }
    for (RouterId router = 0; router < routers; ++router) {
      wrong_ += is_right(router, destination) ? 0 : 1;
    }
  }
}

void ReportedTables::set(RouterId router, RouterId destination, Cost cost, rip::Port port) {
  wrong_ -= is_right(router, destination) ? 0 : 1;
  route(router, destination).cost = cost;
  route(router, destination).port = port;
  wrong_ += is_right(router, destination) ? 0 : 1;
}

std::uint64_t ReportedTables::reachable() const {
  return static_cast<std::uint64_t>(std::ranges::count_if(
      routes_, [](const Route& entry) { return entry.port != rip::kNoPort; }));
}

std::uint64_t ReportedTables::cost_sum() const {
  std::uint64_t sum = 0;
  for (const Route& entry : routes_) sum += entry.port != rip::kNoPort ? entry.cost : 0;
  return sum;
}

ReportedTables::Route& ReportedTables::route(RouterId router, RouterId destination) {
  return routes_[std::size_t{destination} * live_->network().routers() + router];
}

bool ReportedTables::is_right(RouterId router, RouterId destination) {
  if (router == destination) return true;
  const Route& entry = route(router, destination);
  if (entry.cost != entry.shortest) return false;
  if (entry.port == rip::kNoPort) return true;
  const ArcId arc = rip::Routes::arc_of(live_->network(), router, entry.port);
  const Cost onward = route(live_->network().neighbour(arc), destination).shortest;
  return live_->live(arc) && live_->cost(arc) + onward == entry.cost;
}

}  // namespace dvbench::live
