#include "engine/rip/observers/settling.h"

#include <algorithm>

namespace dvbench::rip {

Settling::Settling(const Routes& routes)
    : routes_(routes), is_doubted_(routes.network().routers(), 0) {}

void Settling::network_changed() {
  for (RouterId router = 0; router < is_doubted_.size(); ++router) doubt(router);
}

void Settling::table_changed(RouterId router) {
  doubt(router);
  for (const ArcId arc : routes_.network().arcs(router)) doubt(routes_.network().neighbour(arc));
}

bool Settling::tables_right() {
  if (fault_) {
    if (!fault_may_be_mended_) return false;
    fault_may_be_mended_ = false;
    const RouterId destination = fault_->destination;
    if ((wrong_lanes(fault_->router, destination / kLanes) & lane_bit(destination)) != 0) {
      return false;
    }
    fault_.reset();
  }
  while (!doubted_.empty()) {
    fault_ = find_fault(doubted_.front());
    if (fault_) return false;
    is_doubted_[doubted_.front()] = 0;
    doubted_.pop_front();
  }
  return true;
}

void Settling::doubt(RouterId router) {
  if (fault_ && fault_->router == router) fault_may_be_mended_ = true;
  if (is_doubted_[router] != 0) return;
  is_doubted_[router] = 1;
  doubted_.push_back(router);
}

unsigned Settling::wrong_lanes(RouterId router, std::uint32_t index) const {
  const Network& network = routes_.network();
  const Cost infinity = routes_.infinity();
  const RouteBlock& own = routes_.table(router).blocks()[index];
  std::array<Cost, kLanes> best;
  best.fill(infinity);
  std::array<Cost, kLanes> from_next_hop = best;
  for (const ArcId arc : network.arcs(router)) {
    if (!routes_.live().live(arc)) continue;
    const RouteBlock& theirs = routes_.table(network.neighbour(arc)).blocks()[index];
    const Cost link_cost = routes_.live().cost(arc);
    const Port port = Routes::port_of(network, router, arc);
    for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
      const Cost offer = std::min(theirs.cost[lane] + link_cost, infinity);
      best[lane] = std::min(best[lane], offer);
      from_next_hop[lane] = own.port[lane] == port ? offer : from_next_hop[lane];
    }
  }
  if (best == own.cost && from_next_hop == own.cost) return 0;
  unsigned wrong = 0;
  for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
    const Cost cost = own.cost[lane];
    if (cost != 0 && (cost != best[lane] || cost != from_next_hop[lane])) wrong |= lane_bit(lane);
  }
  return wrong;
}

std::optional<Settling::Fault> Settling::find_fault(RouterId router) const {
  const std::uint32_t blocks = blocks_for(routes_.network().routers());
  for (std::uint32_t index = 0; index < blocks; ++index) {
    if (const unsigned wrong = wrong_lanes(router, index); wrong != 0) {
      return Fault{router, index * kLanes + static_cast<RouterId>(std::countr_zero(wrong))};
    }
  }
  return std::nullopt;
}

}  // namespace dvbench::rip
