#include "bench/report/rip_summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "bench/report/phrases.h"
#include "bench/report/statistics.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

// "none", or "none (3 of 20 trials)" where it was not so in all.
std::string policy_share(const rip::Run& run, std::size_t trials) {
  if (trials == run.trials.size()) return policy_in_sentence(run.policy);
  return fmt::format("{} ({} of {} trials)", policy_in_sentence(run.policy), trials,
                     run.trials.size());
}

template <typename Test>
std::string policies_where(const RipRuns& runs, std::size_t phase, const Test& test) {
  std::vector<std::string> policies;
  for (const rip::Run& run : runs.result.runs) {
    const auto count = std::ranges::count_if(TrialsOfPhase(run, phase).begun(), test);
    if (count != 0) policies.push_back(policy_share(run, static_cast<std::size_t>(count)));
  }
  return listed_policies(policies);
}

std::string settling_verdict(const RipRuns& runs, std::size_t phase) {
  // A median of only the trials that settled flatters a policy, so such a one goes last, and says
  // so.
  std::map<std::pair<bool, double>, std::vector<std::string>> by_seconds;
  for (const rip::Run& run : runs.result.runs) {
    const TrialsOfPhase trials(run, phase);
    if (const std::optional<Spread> seconds = trials.converge_seconds()) {
      const bool partial = trials.settled() < trials.begun().size();
      by_seconds[{partial, seconds->median}].push_back(
          partial
              ? fmt::format("{} (counting only the {} of {} that settled)",
                            policy_in_sentence(run.policy), trials.settled(), trials.begun().size())
              : policy_in_sentence(run.policy));
    }
  }
  std::vector<std::string> clauses;
  clauses.reserve(by_seconds.size());
  for (const auto& [rank, policies] : by_seconds) {
    clauses.push_back(
        fmt::format("{} s under {}", seconds_text(rank.second), listed_policies(policies)));
  }
  if (clauses.empty()) return "";
  return fmt::format("Settled in {}{}.", runs.options.trials > 1 ? "a median of " : "",
                     joined(clauses, "; "));
}

std::string counting_toward(const Result& result, const RipRuns& runs, std::size_t phase) {
  std::vector<RouterId> named;
  bool more = false;
  for (const rip::Run& run : runs.result.runs) {
    const TrialsOfPhase trials(run, phase);
    for (const rip::PhaseFigures* figures : trials.begun()) {
      more = more || figures->counting_destinations > figures->counting_toward.size();
      for (const RouterId router : figures->counting_toward) {
        if (std::ranges::count(named, router) == 0) named.push_back(router);
      }
    }
  }
  constexpr std::size_t kMostNames = 4;
  std::vector<std::string> names;
  for (std::size_t index = 0; index < std::min(named.size(), kMostNames); ++index) {
    names.push_back(result.names.display(named[index]));
  }
  if (more || named.size() > kMostNames) names.emplace_back("others");
  return listed(names);
}

}  // namespace

TrialsOfPhase::TrialsOfPhase(const rip::Run& run, std::size_t phase) {
  for (const rip::Trial& trial : run.trials) {
    if (phase >= trial.phases.size()) continue;
    const rip::PhaseFigures& figures = trial.phases[phase];
    begun_.push_back(&figures);
    if (figures.ending == rip::Ending::kSettled) {
      converge_seconds_.push_back(figures.converge_seconds);
    }
  }
}

std::optional<Spread> TrialsOfPhase::converge_seconds() const {
  if (converge_seconds_.empty()) return std::nullopt;
  return spread_of(converge_seconds_);
}

Spread TrialsOfPhase::spread_of(const std::vector<double>& values) {
  return {median(values), percentile(values, 0.95), percentile(values, 0), percentile(values, 1)};
}

std::string seconds_text(double seconds) {
  if (seconds == 0 || seconds >= 999.95) {
    return grouped(static_cast<std::uint64_t>(std::llround(seconds)));
  }
  if (seconds < 0.001) return fmt::format("{:.6f}", seconds);
  return fmt::format("{:.{}f}", seconds, seconds < 1 ? 3 : (seconds < 10 ? 2 : 1));
}

bool converged(const rip::Trial& trial) {
  return trial.phases.back().ending != rip::Ending::kUnsettled;
}

double simulated_seconds(const RipRuns& runs) {
  double seconds = 0;
  for (const rip::Run& run : runs.result.runs) {
    for (const rip::Trial& trial : run.trials) {
      seconds += trial.phases.back().start_seconds + trial.phases.back().duration_seconds;
    }
  }
  return seconds;
}

std::uint64_t most_beyond_infinity(const RipRuns& runs) {
  std::uint64_t most = 0;
  for (const rip::Run& run : runs.result.runs) {
    for (const rip::Trial& trial : run.trials) {
      for (const rip::PhaseFigures& phase : trial.phases)
        most = std::max(most, phase.beyond_infinity);
    }
  }
  return most;
}

std::size_t begun_phases(const RipRuns& runs) {
  std::size_t most = 0;
  for (const rip::Run& run : runs.result.runs) {
    for (const rip::Trial& trial : run.trials) most = std::max(most, trial.phases.size());
  }
  return most;
}

std::string phase_verdict(const Result& result, const RipRuns& runs, std::size_t phase) {
  using Figures = const rip::PhaseFigures*;
  std::vector<std::string> sentences;
  const auto say = [&](const std::string& before, const auto& test, const std::string& after) {
    const std::string policies = policies_where(runs, phase, test);
    if (!policies.empty()) sentences.push_back(before + policies + after);
    return !policies.empty();
  };
  const auto ends = [](rip::Ending ending) {
    return [ending](Figures figures) { return figures->ending == ending; };
  };
  say(fmt::format("Did not settle within {} s under ",
                  seconds_text(rip::to_seconds(runs.result.until))),
      ends(rip::Ending::kUnsettled), ".");
  say("The next phase came before it had settled under ", ends(rip::Ending::kOvertaken), ".");
  if (policies_where(runs, phase, [](Figures figures) {
        return figures->route_changes != 0;
      }).empty()) {
    sentences.emplace_back("No route changed.");
    return joined(sentences, " ");
  }
  if (const std::string settling = settling_verdict(runs, phase); !settling.empty()) {
    sentences.push_back(settling);
  }
  const bool looped = say(
      "Loops formed under ", [](Figures figures) { return figures->looped_destinations != 0; },
      ".");
  const bool counted_up = say(
      "Under ", [](Figures figures) { return figures->counting_destinations != 0; },
      ", routers counted to infinity toward " + counting_toward(result, runs, phase) + ".");
  if (phase > 0 && !looped && !counted_up) {
    sentences.emplace_back("No loop formed, and nothing counted to infinity.");
  }
  say(
      "Routes changed again after settling under ",
      [](Figures figures) { return figures->changes_after_settling != 0; }, ".");
  return joined(sentences, " ");
}

std::vector<std::string> cautions(const Result& result, const RipRuns& runs) {
  bool counted_up = false;
  bool any_counted = false;
  std::string started_late;
  bool stopped_early = false;
  for (const rip::Run& run : runs.result.runs) {
    for (const rip::Trial& trial : run.trials) {
      for (std::size_t index = 0; index < trial.phases.size(); ++index) {
        const rip::PhaseFigures& phase = trial.phases[index];
        const std::optional<double> at = result.phases[index].at_seconds;
        any_counted |= phase.counting_destinations != 0;
        counted_up |= index > 0 && phase.counting_destinations != 0 &&
                      phase.reachable < trial.phases[index - 1].reachable;
        if (at && rip::from_seconds(phase.start_seconds) > rip::from_seconds(*at)) {
          started_late = fmt::format(
              "Phase {} started at {} s, after its stated time, because the one before it had not "
              "yet begun by then.",
              index, seconds_text(phase.start_seconds));
        }
      }
      stopped_early |= trial.phases.size() < result.phases.size();
    }
  }
  std::vector<std::string> all;
  if (const std::uint64_t lost = most_beyond_infinity(runs); lost != 0) {
    all.push_back(infinity_caution(result, runs.result.infinity, lost));
  }
  if (any_counted) all.push_back(counting_caution(counted_up, "the time"));
  if (!started_late.empty()) all.push_back(started_late);
  if (stopped_early) all.emplace_back("The phases after one that did not settle were not run.");
  if (runs.options.stepped && result.phases.size() == 1) {
    all.emplace_back("Nothing was stepped; add a phase such as --event \"send A\".");
  }
  if (runs.result.runs.size() > 1 && runs.options.trials == 1 && !runs.options.stepped) {
    all.emplace_back("Timers are random, so one trial cannot rank policies; add --trials 20.");
  }
  return all;
}

}  // namespace dvbench::report
