#include "engine/rounds/schedule/disturbance.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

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

template <typename Value, typename Key>
void keep_distinct(std::vector<Value>& values, Key key) {
  const auto less = [&](const Value& a, const Value& b) { return key(a) < key(b); };
  const auto same = [&](const Value& a, const Value& b) { return key(a) == key(b); };
  std::sort(values.begin(), values.end(), less);
  values.erase(std::unique(values.begin(), values.end(), same), values.end());
}

// Applies a phase to `live`, which must equal `before`.
Disturbance apply_phase(const Phase& phase, LiveNetwork& live, const LiveNetwork& before,
                        const Layout& layout) {
  refuse_rip_events(phase);
  live.apply(phase);
  const Network& network = live.network();
  Disturbance disturbance;
  const auto compare = [&](ArcId arc) {
    const Cost cost = live.live(arc) ? live.cost(arc) : 0;
    if (cost == (before.live(arc) ? before.cost(arc) : 0)) return;
    disturbance.arcs.push_back(
        {layout.place_of[network.owner(arc)], layout.arc_of(network, arc), cost});
  };
  for (const Event& event : phase.events) {
    for (const ArcId arc : affected_arcs(event, network)) {
      compare(arc);
      compare(network.reverse(arc));
    }
    const bool up = live.router_up(event.a);
    if (up == before.router_up(event.a)) continue;
    (up ? disturbance.restored_routers : disturbance.failed_routers)
        .push_back(layout.place_of[event.a]);
  }
  keep_distinct(disturbance.arcs, std::mem_fn(&Disturbance::ArcChange::arc));
  keep_distinct(disturbance.failed_routers, std::identity());
  keep_distinct(disturbance.restored_routers, std::identity());
  return disturbance;
}

}  // namespace

std::vector<Disturbance> disturbances_of(const Scenario& scenario, const Layout& layout) {
  if (scenario.phases().size() == 1) return {Disturbance{}};
  LiveNetwork live(scenario);
  LiveNetwork before = live;
  std::vector<Disturbance> disturbances;
  for (const Phase& phase : scenario.phases()) {
    disturbances.push_back(apply_phase(phase, live, before, layout));
    before.apply(phase);
  }
  return disturbances;
}

std::vector<Disturbance> disturbances_after(const Scenario& scenario,
                                            std::span<const Phase> failures, const Layout& layout) {
  LiveNetwork live(scenario);
  for (const Phase& phase : scenario.phases()) live.apply(phase);
  const LiveNetwork before = live;
  std::vector<Disturbance> disturbances;
  disturbances.reserve(failures.size());
  for (const Phase& failure : failures) {
    disturbances.push_back(apply_phase(failure, live, before, layout));
    live.revert(failure, before);
  }
  return disturbances;
}

}  // namespace dvbench::rounds
