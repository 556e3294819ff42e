#include "engine/scenario.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "engine/error.h"

namespace dvbench {
namespace {

using AddedLinks = std::set<std::pair<RouterId, RouterId>>;

void admit_event(const Event& event, std::string_view part, std::size_t number,
                 const Network& network, AddedLinks& added) {
  const auto refuse = [&](const std::string& reason) {
    throw Error(fmt::format("{} in {} {}: {}", name_of(event.kind), part, number, reason));
  };
  if (event.a >= network.routers()) refuse(fmt::format("there is no router {}", event.a));
  if (!names_a_link(event.kind)) return;
  if (event.b >= network.routers()) refuse(fmt::format("there is no router {}", event.b));
  if (event.a == event.b) refuse("a link joins two different routers");
  if (takes_a_cost(event.kind) && (event.cost < 1 || event.cost > kMaxCost)) {
    refuse(fmt::format("a cost must be from 1 to {}, not {}", kMaxCost, event.cost));
  }
  if (network.find_arc(event.a, event.b)) return;
  if (event.kind == EventKind::kSetCost) added.insert(std::minmax(event.a, event.b));
  if (!added.contains(std::minmax(event.a, event.b))) {
    refuse(fmt::format("there is no link {} {}", event.a, event.b));
  }
}

}  // namespace

Scenario::Scenario(Network network, std::vector<Phase> later_phases)
    : network_(std::make_shared<Network>(std::move(network))),
      added_arcs_(std::make_shared<std::vector<ArcId>>()) {
  if (network_->routers() == 0) throw Error("the network has no routers");
  later_phases.insert(later_phases.begin(), Phase{});
  phases_ = std::make_shared<std::vector<Phase>>(std::move(later_phases));
  AddedLinks added;
  for (std::size_t phase = 0; phase < phases().size(); ++phase) {
    for (const Event& event : phases()[phase].events) {
      admit_event(event, "phase", phase, *network_, added);
    }
  }
  add_absent_links(added);
}

Scenario Scenario::ready_for(std::span<const Phase> failures) const {
  AddedLinks absent;
  for (std::size_t index = 0; index < failures.size(); ++index) {
    AddedLinks added;
    for (const Event& event : failures[index].events) {
      admit_event(event, "failure", index + 1, network(), added);
    }
    absent.merge(added);
  }
  Scenario ready = *this;
  ready.add_absent_links(absent);
  return ready;
}

Scenario Scenario::followed_by(const Phase& phase) const {
  Scenario longer = ready_for({&phase, 1});
  std::vector<Phase> all = phases();
  all.push_back(phase);
  longer.phases_ = std::make_shared<std::vector<Phase>>(std::move(all));
  return longer;
}

void Scenario::add_absent_links(const AddedLinks& added) {
  if (added.empty()) return;
  AddedLinks absent = added;
  for (const ArcId arc : added_arcs())
    absent.emplace(network().owner(arc), network().neighbour(arc));
  std::vector<Link> links = network().links();
  for (const auto& [a, b] : added) links.push_back({a, b});
  network_ = std::make_shared<Network>(network().routers(), links);
  std::vector<ArcId> arcs;
  for (const auto& [a, b] : absent) arcs.push_back(network().find_arc(a, b).value());
  added_arcs_ = std::make_shared<std::vector<ArcId>>(std::move(arcs));
}

}  // namespace dvbench
