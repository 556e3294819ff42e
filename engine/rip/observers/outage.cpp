#include "engine/rip/observers/outage.h"

#include <algorithm>

#include "engine/shortest_paths.h"

namespace dvbench::rip {

Outage::Outage(const Routes& routes) : routes_(routes), reachable_(routes.network().routers()) {}

void Outage::start_phase(Time now, const Control* control) {
  missing_.restart(now);
  find_reachable(control);
  reachable_routes_ = missing_.count = 0;
  for (RouterId router = 0; router < routes_.network().routers(); ++router) {
    const std::span<LaneMask> reachable = reachable_[router];
    reachable[router / kLanes] &= static_cast<LaneMask>(~lane_bit(router));
    const std::span<const RouteBlock> table = routes_.table(router).blocks();
    for (std::uint32_t block = 0; block < table.size(); ++block) {
      reachable_routes_ += count_lanes(reachable[block]);
      missing_.count += count_lanes(reachable[block] & lanes_via(table[block], kNoPort));
    }
  }
}

void Outage::routes_changed(Time now, RouterId router, const Changes& changes) {
  missing_.advance(now);
  const std::span<const LaneMask> reachable = reachable_[router];
  std::uint64_t missing = missing_.count;
  for (const ChangeBlock& change : changes.blocks) {
    if (change.lost != 0) missing += count_lanes(change.lost & reachable[change.index]);
    missing -= count_lanes(change.gained & reachable[change.index]);
  }
  missing_.count = missing;
}

void Outage::finish_phase(Time now, PhaseFigures& figures) {
  missing_.advance(now);
  figures.outage_route_seconds = missing_.seconds;
  figures.beyond_infinity = connected_routes_ - reachable_routes_;
}

double Outage::coverage() const {
  if (reachable_routes_ == 0) return 1;
  return 1 - static_cast<double>(missing_.count) / static_cast<double>(reachable_routes_);
}

void Outage::mark_part(const std::vector<RouterId>& part) {
  for (const RouterId destination : part) reachable_.insert(part.front(), destination);
  for (const RouterId router : std::span(part).subspan(1)) {
    std::ranges::copy(reachable_[part.front()], reachable_[router].begin());
  }
}

void Outage::mark_by_search(const std::vector<RouterId>& part, const Control* control) {
  for (const RouterId destination : part) {
    throw_if_stopped(control);
    const std::vector<Distance> distances = distances_to(routes_.live(), destination);
    for (const RouterId router : part) {
      if (distances[router] < routes_.infinity()) reachable_.insert(router, destination);
    }
  }
}

// Two searches bound every path of a connected part. Only if infinity is within that bound is a
// search from each router needed.
void Outage::find_reachable(const Control* control) {
  const LiveNetwork& live = routes_.live();
  const RouterId routers = live.network().routers();
  reachable_.clear();
  connected_routes_ = 0;
  std::vector<Distance> from_root(routers, kUnreachable);
  std::vector<Distance> to_root(routers, kUnreachable);
  for (RouterId root = 0; root < routers; ++root) {
    if (from_root[root] != kUnreachable || !live.router_up(root)) continue;
    from_root[root] = to_root[root] = 0;
    const std::vector<RouterId> part = search_from(live, {root}, Direction::kFromRoot, from_root);
    const RouterId farthest = search_from(live, {root}, Direction::kToRoot, to_root).back();
    connected_routes_ += part.size() * (part.size() - 1);
    if (from_root[part.back()] + to_root[farthest] < routes_.infinity()) {
      mark_part(part);
    } else {
      mark_by_search(part, control);
    }
  }
}

}  // namespace dvbench::rip
