#include "bench/output/text/phrases.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/output/text/numbers.h"
#include "engine/units.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/read_topology.h"
#include "generators/wording.h"

namespace dvbench::output {

std::string network_text(const Result& result) {
  const study::NetworkSummary& network = result.network;
  std::string text = network.file ? source_name(network.file->path) : "given in memory";
  if (const auto& recipe = network.recipe) {
    text = recipe->family;
    if (takes_degree(recipe->family)) {
      text += fmt::format(" (degree {}, seed {})", recipe->degree, recipe->seed);
    }
  }
  text +=
      fmt::format(", {}, {}", counted(network.routers, "router"), counted(network.links, "link"));
  if (result.spec.network.costs) {
    const auto [lowest, highest] = *result.spec.network.costs;
    text += lowest == highest ? fmt::format(", each of cost {}", lowest)
                              : fmt::format(", costs {} to {}", lowest, highest);
  }
  if (network.cost_scale != 1) {
    text += fmt::format("; all costs and infinity are scaled by {}", network.cost_scale);
  }
  return text;
}

std::string phase_title(const Result& result, std::size_t phase) {
  if (phase == 0) return "cold start";
  const Phase& events = result.phases.at(phase);
  return events.events.empty() ? "no events" : phase_text(events, result.names);
}

std::string event_labels(const Event& event, const RouterNames& names) {
  std::vector<std::string> labels;
  bool any = false;
  for (const RouterId router : {event.a, event.b}) {
    if (!labels.empty() && !names_a_link(event.kind)) break;
    const std::string_view label = names.label(router);
    any = any || !label.empty();
    labels.push_back(label.empty() ? names.name(router) : std::string(label));
  }
  return any ? joined(labels, " - ") : "";
}

std::string phase_labels(const Phase& phase, const RouterNames& names) {
  std::vector<std::string> labels;
  labels.reserve(phase.events.size());
  for (const Event& event : phase.events) labels.push_back(event_labels(event, names));
  return std::ranges::all_of(labels, &std::string::empty) ? "" : joined(labels, "; ");
}

std::string labelled_phase(const Phase& phase, const RouterNames& names) {
  std::vector<std::string> events;
  events.reserve(phase.events.size());
  for (const Event& event : phase.events) {
    const std::string labels = event_labels(event, names);
    events.push_back(event_text(event, names) + (labels.empty() ? "" : " (" + labels + ")"));
  }
  return phase_text({.at_seconds = phase.at_seconds}, names) + joined(events, "; ");
}

std::string phase_heading(const Result& result, std::size_t phase) {
  const Phase& events = result.phases.at(phase);
  return events.events.empty() ? phase_title(result, phase) : labelled_phase(events, result.names);
}

std::string policy_in_sentence(Policy policy) {
  return fmt::format("{}{}", policy == Policy::kNone ? "policy " : "", name_of(policy));
}

std::string listed_policies(const Result& result, const std::vector<std::string>& policies) {
  const bool all = std::ranges::all_of(result.policies, [&](Policy policy) {
    return std::ranges::count(policies, policy_in_sentence(policy)) != 0;
  });
  return all && policies.size() > 2 ? "every policy" : listed(policies);
}

std::string some_routers(const Result& result, const std::vector<RouterId>& first,
                         std::uint64_t all) {
  std::vector<std::string> names;
  for (const RouterId router : first) {
    if (names.size() < 4 || all == 5) names.push_back(result.names.display(router));
  }
  if (all > names.size()) names.push_back(grouped(all - names.size()) + " more");
  return listed(names);
}

std::string parts_text(const study::Split& split) {
  constexpr std::size_t kMostSizes = 5;
  std::vector<std::string> sizes;
  for (const RouterId size : split.sizes) {
    if (sizes.size() < kMostSizes) sizes.push_back(grouped(size));
  }
  return fmt::format("{} parts, {}of {} routers", grouped(split.parts),
                     split.parts > sizes.size() ? "the largest " : "", listed(sizes));
}

std::string_view loss_unit(const Result& result) {
  return result.model == study::Model::kRip ? "route-seconds" : "route-rounds";
}

std::string figure_text(const Result& result, std::string_view figure, const study::Value& value) {
  if (const auto* real = std::get_if<double>(&value)) return seconds_text(*real);
  const auto* whole = std::get_if<std::uint64_t>(&value);
  if (whole == nullptr) return std::holds_alternative<study::Unknown>(value) ? "-" : "not recorded";
  if (figure == "bytes") return bytes_text(*whole);
  // With a sample of destinations, the true figure is at least this.
  return (figure == "rounds" && result.sample() ? ">= " : "") + grouped(*whole);
}

std::string loop_text(std::vector<RouterId> loop, const RouterNames& names) {
  loop.push_back(loop.front());
  return chain_text(loop, names);
}

std::string route_text(Route route, const RouterNames& names) {
  if (route.next_hop == kNoRouter) return route.cost == 0 ? "0" : "inf";
  return fmt::format("{} via {}", route.cost, names.name(route.next_hop));
}

std::string chain_text(const std::vector<RouterId>& routers, const RouterNames& names) {
  std::string text;
  for (const RouterId router : routers)
    text += (text.empty() ? "" : " -> ") + names.display(router);
  return text;
}

}  // namespace dvbench::output
