#include "engine/rip/observers/delivery.h"

#include <algorithm>
#include <bit>

namespace dvbench::rip {
namespace {

constexpr auto kUncounted = [](RouterId, unsigned) {};

}  // namespace

// Flips some of one router's bits, and those of every router upstream. on_flip(router, lanes) is
// called after each. A router that is reached already agrees with its next hop, which ends a cycle.
template <typename OnFlip>
void Delivery::flip_upstream(Flip first, std::uint32_t block, const OnFlip& on_flip) {
  const Network& network = routes_.network();
  const auto flip = [&](RouterId router, unsigned lanes) {
    if (lanes == 0) return;
    delivered_[router][block] ^= static_cast<LaneMask>(lanes);
    on_flip(router, lanes);
    pending_.push_back({router, lanes});
  };
  flip(first.router, first.lanes);
  while (!pending_.empty()) {
    const auto [router, lanes] = pending_.back();
    pending_.pop_back();
    for (const ArcId arc : network.arcs(router)) {
      const RouterId neighbour = network.neighbour(arc);
      const unsigned differing = lanes & (delivered_[router][block] ^ delivered_[neighbour][block]);
      if (differing == 0 || !routes_.live().live(arc)) continue;
      const Port back = Routes::port_of(network, neighbour, network.reverse(arc));
      flip(neighbour, differing & lanes_via(routes_.table(neighbour).blocks()[block], back));
    }
  }
}

void Delivery::before_events(std::span<const LaneMask> doubtful) {
  const RouterId routers = routes_.network().routers();
  if (!measuring()) had_next_hop_ = RouteSet(routers);
  for (RouterId router = 0; router < routers; ++router) {
    std::ranges::transform(routes_.table(router).blocks(), had_next_hop_[router].begin(),
                           lanes_with_next_hop);
  }
  if (!measuring()) start_measuring(doubtful);
}

void Delivery::network_changed(Time now, const RouteSet& reachable) {
  const LiveNetwork& live = routes_.live();
  for (RouterId router = 0; router < live.network().routers(); ++router) {
    if (live.router_up(router)) continue;
    std::ranges::fill(delivered_[router], LaneMask{0});
    delivered_.insert(router, router);
  }
  // Failed links go first, so that no restored link is taken to lead somewhere through one of them.
  for (const bool now_live : {false, true}) {
    for (ArcId arc = 0; arc < was_live_.size(); ++arc) {
      if (live.live(arc) == now_live && (was_live_[arc] != 0) != now_live) follow_link(arc);
    }
  }
  undelivered_.restart(now);
  undelivered_.count = reachable.count_without(delivered_);
}

void Delivery::routes_changed(Time now, RouterId router, const ChangeBlock& change,
                              unsigned looping, const RouteSet& reachable) {
  const std::uint32_t block = change.index;
  unsigned delivering = change.changed & ~(change.lost | looping);
  if (delivering != 0) {
    // One update made all of these changes, so they share their next hop.
    const auto lane = static_cast<std::uint32_t>(std::countr_zero(delivering));
    const Port port = routes_.table(router).port(block * kLanes + lane);
    delivering &= delivered_over(Routes::arc_of(routes_.network(), router, port), block);
  }
  const unsigned flipping = change.changed & (delivering ^ delivered_[router][block]);
  if (flipping == 0) return;
  undelivered_.advance(now);
  flip_upstream({router, flipping}, block, [&](RouterId flipped, unsigned lanes) {
    const unsigned counted = lanes & reachable[flipped][block];
    undelivered_.count += count_lanes(counted & ~unsigned{delivered_[flipped][block]});
    undelivered_.count -= count_lanes(counted & delivered_[flipped][block]);
  });
}

void Delivery::finish_phase(Time now, PhaseFigures& figures) {
  undelivered_.advance(now);
  figures.undelivered_route_seconds = undelivered_.seconds;
  figures.cut_off = count_cut_off();
}

void Delivery::start_measuring(std::span<const LaneMask> doubtful) {
  const Network& network = routes_.network();
  delivered_ = had_next_hop_;
  for (RouterId router = 0; router < network.routers(); ++router) {
    std::ranges::transform(delivered_[router], doubtful, delivered_[router].begin(),
                           [](LaneMask lanes, LaneMask doubted) { return lanes & ~doubted; });
  }
  for (RouterId destination = 0; destination < network.routers(); ++destination) {
    flip_upstream({destination, lane_bit(destination)}, destination / kLanes, kUncounted);
  }
  for (ArcId arc = 0; arc < network.arc_count(); ++arc) {
    was_live_.push_back(routes_.live().live(arc) ? 1 : 0);
  }
}

// Brings the routes over a link into line with its having failed or come back.
void Delivery::follow_link(ArcId arc) {
  const RouterId router = routes_.network().owner(arc);
  const Port port = Routes::port_of(routes_.network(), router, arc);
  const std::span<const RouteBlock> table = routes_.table(router).blocks();
  for (std::uint32_t block = 0; block < table.size(); ++block) {
    const unsigned differing = delivered_over(arc, block) ^ delivered_[router][block];
    flip_upstream({router, differing & lanes_via(table[block], port)}, block, kUncounted);
  }
  was_live_[arc] ^= 1;
}

unsigned Delivery::delivered_over(ArcId arc, std::uint32_t block) const {
  return routes_.live().live(arc) ? delivered_[routes_.network().neighbour(arc)][block] : 0;
}

std::uint64_t Delivery::count_cut_off() const {
  const LiveNetwork& live = routes_.live();
  const RouterId routers = live.network().routers();
  std::vector<LaneMask> up(blocks_for(routers));
  for (RouterId router = 0; router < routers; ++router) {
    if (live.router_up(router)) up[router / kLanes] |= lane_bit(router);
  }
  std::uint64_t count = 0;
  for (RouterId router = 0; router < routers; ++router) {
    if (!live.router_up(router)) continue;
    const std::span<const RouteBlock> table = routes_.table(router).blocks();
    for (std::uint32_t block = 0; block < table.size(); ++block) {
      const unsigned had = had_next_hop_[router][block] & up[block];
      count += count_lanes(had & lanes_via(table[block], kNoPort));
    }
  }
  return count;
}

}  // namespace dvbench::rip
