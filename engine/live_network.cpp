#include "engine/live_network.h"

namespace dvbench {

LiveNetwork::LiveNetwork(const Network& network)
    : network_(&network),
      router_up_(network.routers(), 1),
      link_state_(network.arc_count(), LinkState::kUp),
      live_(network.arc_count(), 1),
      cost_(network.arc_count()) {
  for (ArcId arc = 0; arc < network.arc_count(); ++arc) cost_[arc] = network.cost(arc);
}

LiveNetwork::LiveNetwork(const Scenario& scenario) : LiveNetwork(scenario.network()) {
  for (const ArcId arc : scenario.added_arcs()) set_link(arc, LinkState::kAbsent);
}

void LiveNetwork::apply(const Event& event) {
  const ArcId arc = names_a_link(event.kind) ? network_->find_arc(event.a, event.b).value() : 0;
  switch (event.kind) {
    case EventKind::kFailLink:
      set_link(arc, LinkState::kFailed);
      break;
    case EventKind::kRestoreLink:
      set_link(arc, LinkState::kUp);
      break;
    case EventKind::kSetCost:
      cost_[arc] = cost_[network_->reverse(arc)] = event.cost;
      if (link_state_[arc] == LinkState::kAbsent) set_link(arc, LinkState::kUp);
      break;
    case EventKind::kSetOneWayCost:
      cost_[arc] = event.cost;
      break;
    case EventKind::kFailRouter:
    case EventKind::kRestoreRouter:
      set_router(event.a, event.kind == EventKind::kRestoreRouter);
      break;
    case EventKind::kSend:
    case EventKind::kLose:
      break;
  }
}

void LiveNetwork::apply(const Phase& phase) {
  for (const Event& event : phase.events) apply(event);
}

void LiveNetwork::revert(const Phase& phase, const LiveNetwork& earlier) {
  for (const Event& event : phase.events) {
    if (!names_a_link(event.kind)) {
      set_router(event.a, earlier.router_up(event.a));
      continue;
    }
    const ArcId arc = network_->find_arc(event.a, event.b).value();
    cost_[arc] = earlier.cost_[arc];
    cost_[network_->reverse(arc)] = earlier.cost_[network_->reverse(arc)];
    set_link(arc, earlier.link_state_[arc]);
  }
}

std::uint32_t LiveNetwork::live_links(RouterId router) const {
  std::uint32_t count = 0;
  for (const ArcId arc : network_->arcs(router)) count += live_[arc];
  return count;
}

void LiveNetwork::set_link(ArcId arc, LinkState state) {
  const ArcId back = network_->reverse(arc);
  link_state_[arc] = link_state_[back] = state;
  const bool ends_up = router_up(network_->neighbour(arc)) && router_up(network_->neighbour(back));
  live_[arc] = live_[back] = state == LinkState::kUp && ends_up ? 1 : 0;
}

void LiveNetwork::set_router(RouterId router, bool up) {
  router_up_[router] = up ? 1 : 0;
  for (const ArcId arc : network_->arcs(router)) set_link(arc, link_state_[arc]);
}

std::vector<RouterId> part_sizes(const LiveNetwork& live) {
  const Network& network = live.network();
  std::vector<RouterId> sizes(network.routers(), 0);
  std::vector<RouterId> part;
  for (RouterId root = 0; root < network.routers(); ++root) {
    if (sizes[root] != 0 || !live.router_up(root)) continue;
    part.assign(1, root);
    sizes[root] = 1;
    for (std::size_t next = 0; next < part.size(); ++next) {
      for (const ArcId arc : network.arcs(part[next])) {
        if (!live.live(arc) || sizes[network.neighbour(arc)] != 0) continue;
        sizes[network.neighbour(arc)] = 1;
        part.push_back(network.neighbour(arc));
      }
    }
    for (const RouterId router : part) sizes[router] = static_cast<RouterId>(part.size());
  }
  return sizes;
}

}  // namespace dvbench
