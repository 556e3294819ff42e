#include "engine/rounds/disturbance.h"

#include <fmt/core.h>

#include <utility>

#include "engine/error.h"

namespace dvbench::rounds {
namespace {

// One arc of each link that an event can affect.
ArcRange affected_arcs(const Event& event, const Network& network) {
  if (!names_a_link(event.kind)) return network.arcs(event.a);
  const ArcId arc = network.find_arc(event.a, event.b).value();
  return {arc, arc + 1};
}

void refuse_rip_events(const Phase& phase) {
  if (phase.at_seconds) throw Error("a phase can start \"at\" a time only with ‹model=rip›");
  for (const Event& event : phase.events) {
    if (is_step(event)) {
      throw Error(fmt::format("the event \"{}\" needs ‹model=rip› ‹stepped›", name_of(event.kind)));
    }
  }
}

}  // namespace

std::vector<Disturbance> disturbances_of(const Scenario& scenario, const Layout& layout) {
  if (scenario.phases().size() == 1) return {Disturbance{}};
  const Network& network = scenario.network();
  LiveNetwork live(scenario);
  std::vector<Cost> costs = layout.cost;
  std::vector<bool> was_up(network.routers(), true);
  std::vector<Disturbance> disturbances;
  for (const Phase& phase : scenario.phases()) {
    refuse_rip_events(phase);
    live.apply(phase);
    Disturbance& disturbance = disturbances.emplace_back();
    const auto compare = [&](ArcId arc) {
      const ArcId here = layout.arc_of(network, arc);
      const Cost cost = live.live(arc) ? live.cost(arc) : 0;
      if (std::exchange(costs[here], cost) == cost) return;
      disturbance.arcs.push_back({layout.place_of[network.owner(arc)], here, cost});
    };
    for (const Event& event : phase.events) {
      for (const ArcId arc : affected_arcs(event, network)) {
        compare(arc);
        compare(network.reverse(arc));
      }
      const bool up = live.router_up(event.a);
      if (up == was_up[event.a]) continue;
      was_up[event.a] = up;
      (up ? disturbance.restored_routers : disturbance.failed_routers)
          .push_back(layout.place_of[event.a]);
    }
  }
  return disturbances;
}

void describe_failure(const Event& failure, const Network& network, const Layout& layout,
                      Disturbance& disturbance) {
  const Place place = layout.place_of[failure.a];
  const ArcId first = network.arcs(failure.a).first;
  disturbance.arcs.clear();
  for (const ArcId arc : affected_arcs(failure, network)) {
    const ArcId here = layout.first_arc[place] + arc - first;
    disturbance.arcs.push_back({place, here, 0});
    disturbance.arcs.push_back({layout.neighbour[here], layout.reverse[here], 0});
  }
  disturbance.failed_routers.assign(names_a_link(failure.kind) ? 0 : 1, place);
}

}  // namespace dvbench::rounds
