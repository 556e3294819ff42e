#include "engine/scenario.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "engine/error.h"

namespace dvbench {
namespace {

using AddedLinks = std::set<std::pair<RouterId, RouterId>>;

void admit_event(const Event& event, std::size_t phase, const Network& network, AddedLinks& added) {
  const auto refuse = [&](const std::string& reason) {
    throw Error(fmt::format("{} in phase {}: {}", name_of(event.kind), phase, reason));
  };
  if (event.a >= network.routers()) refuse(fmt::format("there is no router {}", event.a));
  if (!names_a_link(event.kind)) return;
  if (event.b >= network.routers()) refuse(fmt::format("there is no router {}", event.b));
  if (event.a == event.b) refuse("a link joins two different routers");
  const bool sets_cost = event.kind == EventKind::kSetCost;
  if (sets_cost && (event.cost < 1 || event.cost > kMaxCost)) {
    refuse(fmt::format("a cost must be from 1 to {}, not {}", kMaxCost, event.cost));
  }
  if (network.find_arc(event.a, event.b)) return;
  if (sets_cost) added.insert(std::minmax(event.a, event.b));
  if (!added.contains(std::minmax(event.a, event.b))) {
    refuse(fmt::format("there is no link {} {}", event.a, event.b));
  }
}

}  // namespace

Scenario::Scenario(Network network, std::vector<Phase> later_phases)
    : network_(std::move(network)), phases_(std::move(later_phases)) {
  if (network_.routers() == 0) throw Error("the network has no routers");
  phases_.insert(phases_.begin(), Phase{});
  AddedLinks added;
  for (std::size_t phase = 0; phase < phases_.size(); ++phase) {
    for (const Event& event : phases_[phase].events) admit_event(event, phase, network_, added);
  }
  if (added.empty()) return;
  std::vector<Link> links = network_.links();
  for (const auto& [a, b] : added) links.push_back({a, b});
  network_ = Network(network_.routers(), links);
  for (const auto& [a, b] : added) added_arcs_.push_back(network_.find_arc(a, b).value());
}

}  // namespace dvbench
