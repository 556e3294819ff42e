#include "bench/output/text/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "bench/output/text/numbers.h"
#include "bench/output/text/phrases.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

using study::PhaseVerdict;
using study::PolicyVerdict;
using Sentences = std::vector<std::string>;

// "policy none", or "policy none (3 of 20 trials)" where it was not so in all.
std::string policy_share(const PolicyVerdict& policy, std::size_t trials) {
  if (trials == policy.trials) return policy_in_sentence(policy.policy);
  return fmt::format("{} ({} of {} trials)", policy_in_sentence(policy.policy), trials,
                     policy.trials);
}

// Those under which something happened in any trial; empty if there are none.
std::string policies_that(const Result& result, const PhaseVerdict& phase,
                          std::size_t PolicyVerdict::*trials) {
  std::vector<std::string> policies;
  for (const PolicyVerdict& policy : phase.policies) {
    if (policy.*trials != 0) policies.push_back(policy_share(policy, policy.*trials));
  }
  return listed_policies(result, policies);
}

std::string speed_sentence(const Result& result, const PhaseVerdict& phase) {
  // A median of only the trials that settled flatters a policy, so such a one goes last.
  std::map<std::pair<bool, double>, std::vector<std::string>> ranking;
  for (const PolicyVerdict& policy : phase.policies) {
    if (!policy.duration) continue;
    const bool partial = policy.settled < policy.measured;
    ranking[{partial, *policy.duration}].push_back(
        policy_in_sentence(policy.policy) +
        (partial ? fmt::format(" (counting only the {} of {} that settled)", policy.settled,
                               policy.measured)
                 : ""));
  }
  std::string text;
  for (const auto& [rank, names] : ranking) {
    const std::string policies = listed_policies(result, names);
    const auto rounds = static_cast<std::uint64_t>(rank.second);
    if (result.model == study::Model::kRip) {
      const char* const opening =
          result.rip_options.trials > 1 ? "Settled in a median of" : "Settled in";
      text += fmt::format("{} {} s under {}", text.empty() ? opening : ";",
                          seconds_text(rank.second), policies);
    } else if (ranking.size() == 1) {
      text = fmt::format("Converged in {} under {}", counted(rounds, "round"), policies);
    } else if (text.empty()) {
      text = fmt::format("Converged soonest under {}, in {}", policies, counted(rounds, "round"));
    } else {
      text += fmt::format("; {} took {}", policies, grouped(rounds));
    }
  }
  return text.empty() ? text : text + ".";
}

// Policies that counted toward the same destinations share a sentence.
void add_counting(Sentences& sentences, const Result& result, const PhaseVerdict& phase) {
  std::map<std::string, std::vector<std::string>> by_destinations;
  for (const PolicyVerdict& policy : phase.policies) {
    if (policy.counted == 0) continue;
    by_destinations[some_routers(result, policy.counting_toward, policy.counting_destinations)]
        .push_back(policy_share(policy, policy.counted));
  }
  for (const auto& [destinations, policies] : by_destinations) {
    sentences.push_back(fmt::format("Under {}, routers counted to infinity toward {}.",
                                    listed_policies(result, policies), destinations));
  }
}

// What the policies that have figures did.
Sentences findings(const Result& result, const PhaseVerdict& phase) {
  const auto those = [&](auto trials) { return policies_that(result, phase, trials); };
  if (those(&PolicyVerdict::measured).empty()) return {};
  if (those(&PolicyVerdict::changed).empty()) return {"No route changed."};
  Sentences sentences{speed_sentence(result, phase)};
  // A policy that was given up is the likeliest to have looped or counted, figures or no figures.
  const bool can_deny = phase.number > 0 && those(&PolicyVerdict::given_up).empty();
  if (const std::string looped = those(&PolicyVerdict::looped); !looped.empty()) {
    sentences.push_back(fmt::format("Loops formed under {}.", looped));
  } else if (can_deny) {
    sentences.emplace_back("No loop formed.");
  }
  add_counting(sentences, result, phase);
  if (can_deny && those(&PolicyVerdict::counted).empty()) {
    sentences.emplace_back("Nothing counted to infinity.");
  }
  if (const std::string again = those(&PolicyVerdict::changed_after_settling); !again.empty()) {
    sentences.push_back(fmt::format("Routes changed again after settling under {}.", again));
  }
  std::erase(sentences, "");
  return sentences;
}

// "converge within 50 rounds"
std::string limit_text(const Result& result) {
  if (result.model == study::Model::kRounds) {
    return "converge within " + counted(result.round_options.max_rounds, "round");
  }
  return fmt::format("settle within {} s",
                     seconds_text(rip::to_seconds(result.rip_options.until.value())));
}

std::string counting_caution(const Result& result, const study::Verdict& verdict) {
  Sentences sentences;
  if (!result.sweep) {
    sentences.emplace_back(
        "Counting to infinity means that a router's cost rose three or more times. It may end at a "
        "real route.");
  }
  if (!verdict.counted_toward_lost) return joined(sentences, " ");
  sentences.push_back(fmt::format(
      "Where a destination is cut off and counted to infinity, {} mostly measures infinity itself, "
      "so runs are comparable only at the same infinity.",
      result.model == study::Model::kRip ? "the time" : "rounds"));
  if (!result.spec.infinity && !result.sweep) {
    sentences.emplace_back("With auto, a later phase can raise it.");
  }
  return joined(sentences, " ");
}

void add_rip_cautions(Sentences& all, const Result& result, const study::Verdict& verdict) {
  const rip::Options& options = result.rip_options;
  if (const auto& late = verdict.late_start) {
    all.push_back(fmt::format(
        "Phase {} started at {} s, after its stated time, because the one before it had not yet "
        "begun by then.",
        late->phase, seconds_text(late->seconds)));
  }
  if (verdict.phases_not_run) {
    all.emplace_back("The phases after one that did not settle were not run.");
  }
  if (options.stepped && result.phases.size() == 1) {
    all.emplace_back("Nothing was stepped; add a phase such as ‹event› \"send A\".");
  }
  if (result.policies.size() > 1 && options.trials == 1 && !options.stepped) {
    all.emplace_back("Timers are random, so one trial cannot rank policies; add ‹trials=20›.");
  }
}

// What follows the news that something did not converge.
std::string way_out_text(const Result& result, bool in_cold_start, bool after_events) {
  if (result.is_live()) return "; raise ‹until› or, if the machine cannot keep up, ‹period›";
  if (result.model == study::Model::kRip) {
    return result.rip_options.loss > 0
               ? "; raise ‹until›, or lower ‹loss›, under which routes also time out by bad luck"
               : "; raise ‹until›";
  }
  const std::string cold =
      in_cold_start ? " A cold start takes a round for each hop of a path." : "";
  if (!after_events) return fmt::format(".{} Raise ‹max_rounds›", cold);
  return fmt::format(
      ".{} After a failure, the likely cause is counting to infinity, which is {}. Raise "
      "‹max_rounds›, or lower ‹infinity›",
      cold, result.infinity);
}

}  // namespace

std::string verdict_text(const Result& result, const PhaseVerdict& phase) {
  Sentences sentences;
  if (const auto those = policies_that(result, phase, &PolicyVerdict::given_up); !those.empty()) {
    sentences.push_back(fmt::format("Did not {} under {}.", limit_text(result), those));
  }
  if (const auto those = policies_that(result, phase, &PolicyVerdict::overtaken); !those.empty()) {
    sentences.push_back(fmt::format("The next phase came before it had settled under {}.", those));
  }
  std::string found = joined(findings(result, phase), " ");
  if (result.sample() && !found.empty()) {
    found.front() = static_cast<char>(std::tolower(found.front()));
    found =
        fmt::format("For the {} only: {}", counted(*result.sample(), "sampled destination"), found);
  }
  if (!found.empty()) sentences.push_back(found);
  return joined(sentences, " ");
}

std::vector<std::string> cautions(const Result& result, const study::Verdict& verdict) {
  Sentences all;
  if (const auto sample = result.sample()) {
    all.push_back(fmt::format(
        "This is a sample of {} of the {} destinations: rounds is a lower bound, and every other "
        "figure covers the sample only.",
        grouped(*sample), grouped(result.network.routers)));
  }
  if (verdict.unconverged_rows != 0) {
    all.push_back(fmt::format("{} of the {} did not {}, so the summary's figures are lower bounds.",
                              grouped(verdict.unconverged_rows),
                              counted(result.sweep->rows.size(), "row"), limit_text(result)));
  }
  if (verdict.beyond_infinity != 0) {
    all.push_back(fmt::format(
        "Infinity {} cost {}{}: they have a path, but none cheaper. ‹infinity=auto› keeps them.",
        result.infinity, result.phases.size() > 1 ? "up to " : "",
        counted(verdict.beyond_infinity, "route")));
  }
  if (result.is_live()) return all;
  if (verdict.counted) all.push_back(counting_caution(result, verdict));
  if (verdict.messages_uncounted) {
    all.emplace_back("Updates are not counted where rounds times routers passes 2^32.");
  }
  if (result.model == study::Model::kRip) add_rip_cautions(all, result, verdict);
  std::erase(all, "");
  return all;
}

std::vector<std::string> faults(const Result& result, const study::Verdict& verdict) {
  Sentences all;
  if (verdict.wrong_routes) all.push_back("verification failed: " + *result.verification->fault);
  const auto add = [&](const std::string& what, bool in_cold_start, bool after_events) {
    all.push_back(fmt::format("{} did not {}{}", what, limit_text(result),
                              way_out_text(result, in_cold_start, after_events)));
  };
  if (!verdict.given_up.empty()) {
    std::vector<std::string> phases;
    phases.reserve(verdict.given_up.size());
    for (const auto& [policy, phase] : verdict.given_up) {
      phases.push_back(fmt::format("phase {} under {}", phase, policy_in_sentence(policy)));
    }
    const bool in_cold_start = verdict.given_up.front().phase == 0;
    add(listed(phases), in_cold_start, !in_cold_start);
  }
  if (verdict.unconverged_rows == 0) return all;
  const std::size_t rows = result.sweep->rows.size();
  if (verdict.unconverged_rows == rows) {
    add("every failure, or the cold start before them,", true, true);
  } else {
    add(grouped(verdict.unconverged_rows) + " of the " + counted(rows, "row"), false, true);
  }
  return all;
}

}  // namespace dvbench::output
