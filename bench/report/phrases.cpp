#include "bench/report/phrases.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "generators/formats/event_reader.h"
#include "generators/formats/read_topology.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

std::string cut_off_caution(std::string_view measure) {
  return fmt::format(
      "Where a destination is cut off and counted to infinity, {} mostly measures infinity "
      "itself, so runs are comparable only at the same infinity.",
      measure);
}

struct Contender {
  std::string policy;
  const PhaseResult* phase;
};

std::string speed_verdict(const std::vector<Contender>& contenders) {
  std::map<std::uint64_t, std::vector<std::string>> by_rounds;
  for (const auto& [policy, phase] : contenders) by_rounds[phase->rounds].push_back(policy);
  const auto& [fewest, fastest] = *by_rounds.begin();
  if (by_rounds.size() == 1) {
    if (fewest == 0) return "No route changed.";
    return fmt::format("Converged in {} under {}.", counted(fewest, "round"),
                       listed_policies(fastest));
  }
  std::string text = fmt::format("Converged soonest under {}, in {}", listed_policies(fastest),
                                 counted(fewest, "round"));
  for (auto slower = std::next(by_rounds.begin()); slower != by_rounds.end(); ++slower) {
    text += fmt::format("; {} took {}", listed_policies(slower->second), grouped(slower->first));
  }
  return text + ".";
}

// Policies that counted toward the same destinations share a sentence.
std::string counting_verdict(const Result& result, const std::vector<Contender>& contenders) {
  std::map<std::string, std::vector<std::string>> by_destinations;
  for (const auto& [policy, phase] : contenders) {
    if (phase->counting_destinations == 0) continue;
    by_destinations[some_routers(result, phase->counting_toward, phase->counting_destinations)]
        .push_back(policy);
  }
  if (by_destinations.empty()) return " Nothing counted to infinity.";
  std::string text;
  for (const auto& [destinations, policies] : by_destinations) {
    text += fmt::format(" Under {}, routers counted to infinity toward {}.",
                        listed_policies(policies), destinations);
  }
  return text;
}

std::string loop_verdict(const std::vector<Contender>& contenders) {
  std::vector<std::string> looped;
  for (const auto& [policy, phase] : contenders) {
    if (phase->looped_destinations != 0) looped.push_back(policy);
  }
  return looped.empty() ? " No loop formed."
                        : fmt::format(" Loops formed under {}.", listed_policies(looped));
}

void add_sample_caution(const Result& result, const RoundSettings& settings,
                        std::vector<std::string>& all) {
  if (!settings.is_sample()) return;
  all.push_back(fmt::format(
      "This is a sample of {} of the {} destinations: rounds is a lower bound, and every other "
      "figure covers the sample only.",
      grouped(settings.options.destinations.size()), grouped(result.network.routers)));
}

}  // namespace

std::string network_text(const Result& result) {
  const NetworkSummary& network = result.network;
  std::string text;
  if (const auto* recipe = std::get_if<Recipe>(&network.source)) {
    text = recipe->family;
    if (takes_degree(recipe->family)) {
      text += fmt::format(" (degree {}, seed {})", recipe->degree, recipe->seed);
    }
  } else {
    const std::string& path = std::get<InputFile>(network.source).path;
    text = source_name(path);
  }
  text +=
      fmt::format(", {}, {}", counted(network.routers, "router"), counted(network.links, "link"));
  if (network.costs) {
    const auto [lowest, highest] = *network.costs;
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

std::string labelled_event(const Event& event, const RouterNames& names) {
  const std::string labels = event_labels(event, names);
  return event_text(event, names) + (labels.empty() ? "" : " (" + labels + ")");
}

std::string labelled_phase(const Phase& phase, const RouterNames& names) {
  std::vector<std::string> events;
  events.reserve(phase.events.size());
  for (const Event& event : phase.events) events.push_back(labelled_event(event, names));
  return phase_text({.at_seconds = phase.at_seconds}, names) + joined(events, "; ");
}

std::string phase_heading(const Result& result, std::size_t phase) {
  const Phase& events = result.phases.at(phase);
  return events.events.empty() ? phase_title(result, phase) : labelled_phase(events, result.names);
}

std::string policy_in_sentence(Policy policy) {
  return fmt::format("{}{}", policy == Policy::kNone ? "policy " : "", name_of(policy));
}

std::string listed_policies(const std::vector<std::string>& policies) {
  const bool all = std::ranges::all_of(kPolicies, [&](Policy policy) {
    return std::ranges::count(policies, policy_in_sentence(policy)) != 0;
  });
  return all ? "every policy" : listed(policies);
}

std::vector<std::string> policy_names(const std::vector<Policy>& policies) {
  std::vector<std::string> names;
  names.reserve(policies.size());
  for (const Policy policy : policies) names.emplace_back(name_of(policy));
  return names;
}

std::string phase_under(std::size_t phase, Policy policy) {
  return fmt::format("phase {} under {}", phase, policy_in_sentence(policy));
}

std::string some_routers(const Result& result, const std::vector<RouterId>& first,
                         std::uint64_t all) {
  std::vector<std::string> names;
  for (const RouterId router : first) {
    if (names.size() < 4) names.push_back(result.names.display(router));
  }
  if (all > names.size()) names.push_back(grouped(all - names.size()) + " more");
  return listed(names);
}

std::size_t finished_phases(const RoundRuns& runs) {
  std::size_t most = 0;
  for (const PolicyResult& run : runs.result.runs) most = std::max(most, run.phases.size());
  return most;
}

std::string phase_verdict(const Result& result, const RoundRuns& runs, std::size_t phase) {
  std::vector<Contender> contenders;
  std::vector<std::string> gave_up;
  for (const PolicyResult& run : runs.result.runs) {
    const std::string policy = policy_in_sentence(run.policy);
    if (phase < run.phases.size()) contenders.push_back({policy, &run.phases[phase]});
    if (phase == run.phases.size()) gave_up.push_back(policy);
  }
  std::string text = contenders.empty() ? "" : speed_verdict(contenders);
  // A policy that was given up has no figures, and it is the likeliest to have looped or counted.
  if (phase > 0 && gave_up.empty() && !contenders.empty() && contenders.front().phase->rounds > 0) {
    text += loop_verdict(contenders) + counting_verdict(result, contenders);
  }
  if (runs.is_sample() && !text.empty()) {
    text.front() = static_cast<char>(std::tolower(text.front()));
    text = fmt::format("For the {} only: {}",
                       counted(runs.options.destinations.size(), "sampled destination"), text);
  }
  if (gave_up.empty()) return text;
  return fmt::format("Did not converge within {} under {}.{}{}",
                     counted(runs.options.max_rounds, "round"), listed_policies(gave_up),
                     text.empty() ? "" : " ", text);
}

std::string infinity_caution(const Result& result, Cost infinity, std::uint64_t routes_cut_off) {
  return fmt::format(
      "Infinity {} cost {}{}: they have a path, but none cheaper. --infinity auto keeps them.",
      infinity, result.phases.size() > 1 ? "up to " : "", counted(routes_cut_off, "route"));
}

std::string counting_caution(bool cut_off, std::string_view measure) {
  return "Counting to infinity means that a router's cost rose three or more times. "
         "It may end at a real route." +
         (cut_off ? " " + cut_off_caution(measure) : "");
}

std::vector<std::string> cautions(const Result& result, const RoundRuns& runs) {
  std::vector<std::string> all;
  add_sample_caution(result, runs, all);
  bool counted_up = false;
  bool any_counted = false;
  bool uncounted_messages = false;
  std::uint64_t beyond_infinity = 0;
  for (const PolicyResult& run : runs.result.runs) {
    for (std::size_t index = 0; index < run.phases.size(); ++index) {
      const PhaseResult& phase = run.phases[index];
      const bool lost_routes = index > 0 && phase.reachable < run.phases[index - 1].reachable;
      counted_up = counted_up || (phase.counting_destinations != 0 && lost_routes);
      any_counted = any_counted || phase.counting_destinations != 0;
      uncounted_messages = uncounted_messages || !phase.messages;
      beyond_infinity = std::max(beyond_infinity, phase.beyond_infinity);
    }
  }
  if (beyond_infinity != 0)
    all.push_back(infinity_caution(result, runs.result.infinity, beyond_infinity));
  if (any_counted) all.push_back(counting_caution(counted_up, "rounds"));
  if (counted_up && !runs.options.infinity) all.back() += " With auto, a later phase can raise it.";
  if (uncounted_messages) {
    all.emplace_back("Updates are not counted where rounds times routers passes 2^32.");
  }
  return all;
}

std::vector<std::string> cautions(const Result& result, const Sweep& sweep) {
  std::vector<std::string> all;
  add_sample_caution(result, sweep, all);
  const auto& rows = sweep.result.rows;
  const auto unconverged = std::count_if(rows.begin(), rows.end(),
                                         [](const FailureResult& row) { return !row.converged; });
  if (unconverged != 0) {
    all.push_back(
        fmt::format("{} of the {} did not converge within {}, so the summary's rounds and shares "
                    "are lower bounds.",
                    grouped(static_cast<std::uint64_t>(unconverged)), counted(rows.size(), "row"),
                    counted(sweep.options.max_rounds, "round")));
  }
  if (std::any_of(rows.begin(), rows.end(), [&](const FailureResult& row) {
        return row.counting_destinations != 0 && row.reachable < sweep.result.connected_routes;
      })) {
    all.push_back(cut_off_caution("rounds"));
  }
  return all;
}

}  // namespace dvbench::report
