#include "bench/course/exercise.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/course/printer.h"
#include "engine/error.h"

namespace dvbench::course {
namespace {

// One distance table of each router has routers³ cells.
constexpr std::size_t kMostRouters = 1000;

RouterId number_of(const std::vector<std::string>& sorted_names, const std::string& name) {
  return static_cast<RouterId>(std::ranges::lower_bound(sorted_names, name) - sorted_names.begin());
}

}  // namespace

void Exercise::answer(const formats::ScriptParser& script, const formats::ScriptSection& section) {
  admit_routers(script);
  apply(section);
  const Scenario scenario(network());
  // A network without links has no use for infinity, but the engine's least is 2.
  const auto infinity = static_cast<Cost>(std::max<std::uint64_t>(2, 1 + 2 * cost_sum_));
  Stepper stepper(
      scenario, {.policies = {policy_}, .infinity = infinity},
      [this](RouterId router, RouterId destination) { return routes_[router][destination]; });
  const Printer printer(script.form(), names_, *out_);
  do {
    printer.distance_tables(stepper, time_++);
    if (!*out_) throw Error("the output cannot be written");
    stepper.step();
  } while (take_routes(stepper));
  printer.routing_tables(stepper);
  if (!out_->flush()) throw Error("the output cannot be written");
}

void Exercise::apply(const formats::ScriptSection& section) {
  for (const auto& [a, b, cost] : section) {
    const std::pair<std::string, std::string> ends = std::minmax(a, b);
    if (cost) {
      links_[ends] = *cost;
      cost_sum_ += *cost;
    } else {
      links_.erase(ends);
    }
  }
  if (cost_sum_ > kMaxCost / 2) {
    throw Error(
        fmt::format("the costs so far add up to more than {}; use smaller ones", kMaxCost / 2));
  }
}

// A new name can come anywhere in the order, so the old routes are numbered afresh.
void Exercise::admit_routers(const formats::ScriptParser& script) {
  if (script.routers().size() == names_.size()) return;
  if (script.routers().size() > kMostRouters) {
    throw Error(
        fmt::format("tables of more than {} routers are too long to print; use dvbench "
                    "--input on this script",
                    kMostRouters));
  }
  const auto old_names = std::exchange(names_, {script.routers().begin(), script.routers().end()});
  std::vector<RouterId> renumbered;
  renumbered.reserve(old_names.size());
  for (const std::string& name : old_names) renumbered.push_back(number_of(names_, name));
  std::vector routes(names_.size(), std::vector(names_.size(), Route{kMaxCost}));
  for (RouterId router = 0; router < old_names.size(); ++router) {
    for (RouterId destination = 0; destination < old_names.size(); ++destination) {
      Route route = routes_[router][destination];
      if (route.next_hop != kNoRouter) route.next_hop = renumbered[route.next_hop];
      routes[renumbered[router]][renumbered[destination]] = route;
    }
  }
  routes_ = std::move(routes);
}

Network Exercise::network() const {
  std::vector<Link> links;
  links.reserve(links_.size());
  for (const auto& [ends, cost] : links_) {
    links.push_back({number_of(names_, ends.first), number_of(names_, ends.second), cost});
  }
  return {static_cast<RouterId>(names_.size()), links};
}

bool Exercise::take_routes(const Stepper& stepper) {
  bool changed = false;
  for (RouterId router = 0; router < names_.size(); ++router) {
    for (RouterId destination = 0; destination < names_.size(); ++destination) {
      Route route = stepper.route(router, destination);
      if (route.next_hop == kNoRouter) route.cost = kMaxCost;
      const Route old = std::exchange(routes_[router][destination], route);
      // Only under a mask does a new next hop change what a neighbour is told.
      changed = changed || (policy_ == Policy::kNone ? route.cost != old.cost : route != old);
    }
  }
  return changed;
}

}  // namespace dvbench::course
