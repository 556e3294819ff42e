#include "engine/rip/outage.h"

#include <algorithm>

#include "engine/shortest_paths.h"

namespace dvbench::rip {

Outage::Outage(const Routes& routes)
    : routes_(routes),
      blocks_(blocks_for(routes.network().routers())),
      reachable_(std::size_t{blocks_} * routes.network().routers()) {}

void Outage::start_phase(Time now, const Control* control) {
  counted_until_ = now;
  seconds_ = 0;
  find_reachable(control);
  reachable_routes_ = missing_ = 0;
  for (RouterId router = 0; router < routes_.network().routers(); ++router) {
    LaneMask* reachable = reachable_from(router);
    reachable[router / kLanes] &= static_cast<LaneMask>(~lane_bit(router));
    for (const RouteBlock& block : routes_.table(router).blocks()) {
      unsigned without_route = 0;
      for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
        without_route |= (block.port[lane] == kNoPort ? 1U : 0U) << lane;
      }
      reachable_routes_ += count_lanes(*reachable);
      missing_ += count_lanes(*reachable++ & without_route);
    }
  }
}

void Outage::routes_changed(Time now, RouterId router, const Changes& changes) {
  advance(now);
  const LaneMask* reachable = reachable_from(router);
  std::uint64_t missing = missing_;
  for (const ChangeBlock& change : changes.blocks) {
    if (change.lost != 0) missing += count_lanes(change.lost & reachable[change.index]);
    missing -= count_lanes(change.gained & reachable[change.index]);
  }
  missing_ = missing;
}

void Outage::finish_phase(Time now, PhaseFigures& figures) {
  advance(now);
  figures.outage_route_seconds = seconds_;
  figures.beyond_infinity = connected_routes_ - reachable_routes_;
}

double Outage::coverage() const {
  if (reachable_routes_ == 0) return 1;
  return 1 - static_cast<double>(missing_) / static_cast<double>(reachable_routes_);
}

void Outage::mark_part(const std::vector<RouterId>& part) {
  LaneMask* first = reachable_from(part.front());
  for (const RouterId destination : part) first[destination / kLanes] |= lane_bit(destination);
  for (const RouterId router : std::span(part).subspan(1)) {
    std::copy_n(first, blocks_, reachable_from(router));
  }
}

void Outage::mark_by_search(const std::vector<RouterId>& part, const Control* control) {
  for (const RouterId destination : part) {
    throw_if_stopped(control);
    const std::vector<Distance> distances = distances_to(routes_.live(), destination);
    for (const RouterId router : part) {
      if (distances[router] >= routes_.infinity()) continue;
      reachable_from(router)[destination / kLanes] |= lane_bit(destination);
    }
  }
}

// Two searches bound every path of a connected part. Only if infinity is within that bound is a
// search from each router needed.
void Outage::find_reachable(const Control* control) {
  const LiveNetwork& live = routes_.live();
  const RouterId routers = live.network().routers();
  std::ranges::fill(reachable_, LaneMask{0});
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

void Outage::advance(Time now) {
  seconds_ += static_cast<double>(missing_) * to_seconds(now - counted_until_);
  counted_until_ = now;
}

}  // namespace dvbench::rip
