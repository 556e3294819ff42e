#include "bench/output/text/verdicts.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "bench/output/ensemble/ensemble_writers.h"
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

std::string loss_sentence(const Result& result, const PhaseVerdict& phase) {
  std::map<double, std::pair<study::Value, std::vector<std::string>>> ranking;
  for (const PolicyVerdict& policy : phase.policies) {
    const std::optional<double> loss = study::number_of(policy.loss);
    if (!loss || policy.given_up != 0) continue;
    ranking[*loss].first = policy.loss;
    ranking[*loss].second.push_back(policy_in_sentence(policy.policy));
  }
  if (ranking.empty() || phase.number == 0 || result.rip_options.stepped) return "";
  std::string text;
  for (const auto& [rank, entry] : ranking) {
    const std::string loss = figure_text(result, result.figures().loss, entry.first);
    const std::string policies = listed_policies(result, entry.second);
    if (ranking.size() == 1) {
      text = rank == 0 ? "No traffic was lost on routes that remain"
                       : fmt::format("Traffic was lost for {} {}", loss, loss_unit(result));
    } else if (text.empty()) {
      text =
          fmt::format("Least traffic was lost under {}, {} {}", policies, loss, loss_unit(result));
    } else {
      text += fmt::format("; {} lost {}", policies, loss);
    }
  }
  return text + ".";
}

// Each of these two follows "Under P, ".
std::string to_infinity_clause(const Result& result, const PolicyVerdict& policy) {
  const study::Counting& counting = policy.to_infinity;
  return fmt::format("routers counted to infinity toward {}, which they could no longer reach",
                     some_routers(result, counting.toward, counting.destinations));
}

std::string climb_clause(const Result& result, const PolicyVerdict& policy) {
  const std::string toward = some_routers(result, policy.climbs.toward, policy.climbs.destinations);
  if (traits_of(policy.policy).loop_free) return "routers tried ever dearer paths toward " + toward;
  if (policy.settled < policy.measured) return "costs climbed toward " + toward;
  return fmt::format("costs climbed toward {}, and ended at real routes{}", toward,
                     policy.climbs_may_hide_lost ? " wherever a path remains" : "");
}

// Policies of which the same is said share a sentence.
void add_counting(Sentences& sentences, const Result& result, const PhaseVerdict& phase,
                  study::Counting PolicyVerdict::*counting,
                  std::string (*clause_of)(const Result&, const PolicyVerdict&)) {
  std::map<std::string, std::vector<std::string>> by_clause;
  for (const PolicyVerdict& policy : phase.policies) {
    const std::size_t trials = (policy.*counting).trials;
    if (trials != 0) by_clause[clause_of(result, policy)].push_back(policy_share(policy, trials));
  }
  for (const auto& [clause, policies] : by_clause) {
    sentences.push_back(fmt::format("Under {}, {}.", listed_policies(result, policies), clause));
  }
}

// "2 parts, of 7 and 4 routers; A and B are cut off"
std::string split_clause(const Result& result, const study::Split& split) {
  return fmt::format("{}; {} {} cut off", parts_text(split),
                     some_routers(result, split.cut_off, split.cut_off_routers),
                     split.cut_off_routers == 1 ? "is" : "are");
}

std::string split_sentence(const Result& result, const PhaseVerdict& phase) {
  const std::uint64_t routes =
      std::ranges::max(phase.policies, {}, &PolicyVerdict::cut_off).cut_off;
  return fmt::format(
      "The network {} {}{}.", phase.number == 0 ? "starts in" : "split into",
      split_clause(result, *phase.split),
      routes == 0 || result.sample() ? "" : ", which ends " + counted(routes, "route"));
}

// What the policies that have figures did.
Sentences findings(const Result& result, const PhaseVerdict& phase) {
  const auto those = [&](auto trials) { return policies_that(result, phase, trials); };
  if (those(&PolicyVerdict::measured).empty()) return {};
  if (those(&PolicyVerdict::changed).empty()) return {"No route changed."};
  Sentences sentences{speed_sentence(result, phase), loss_sentence(result, phase)};
  // A policy that was given up is the likeliest to have looped or counted, figures or no figures.
  const bool can_deny = phase.number > 0 && those(&PolicyVerdict::given_up).empty();
  if (const std::string looped = those(&PolicyVerdict::looped); !looped.empty()) {
    sentences.push_back(fmt::format("Loops formed under {}.", looped));
  } else if (can_deny) {
    sentences.emplace_back("No loop formed.");
  }
  add_counting(sentences, result, phase, &PolicyVerdict::to_infinity, to_infinity_clause);
  add_counting(sentences, result, phase, &PolicyVerdict::climbs, climb_clause);
  if (can_deny && std::ranges::all_of(phase.policies, [](const PolicyVerdict& policy) {
        return policy.to_infinity.trials == 0 && policy.climbs.trials == 0;
      })) {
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

void add_counting_cautions(Sentences& all, const Result& result) {
  all.push_back(fmt::format(
      "Counting to infinity means that a router's cost rose three or more times toward a "
      "destination that is out of reach. There {} mostly measures infinity itself, so runs are "
      "comparable only at the same infinity.{}",
      result.model == study::Model::kRip ? "the time" : "rounds",
      result.spec.infinity || result.sweep ? "" : " With auto, a later phase can raise it."));
  const auto is_loop_free = [](Policy policy) { return traits_of(policy).loop_free; };
  const bool compares = result.policies.size() > 1 || result.spec.kind == study::Kind::kCompare;
  if (std::ranges::any_of(result.policies, is_loop_free)) {
    all.emplace_back(
        "Under Babel and DUAL, a cost that rises so is only trying dearer real paths.");
  } else if (result.model == study::Model::kRounds && compares) {
    all.emplace_back("Babel and DUAL avoid it; compare them with ‹policy=all,loop-free›.");
  }
}

// Equal costs and delays make updates arrive together, and a failure then rarely meets stale news.
void add_ties_caution(Sentences& all, const Result& result) {
  const auto fails = [](const Phase& phase) {
    return std::ranges::any_of(phase.events, is_failure);
  };
  if (!result.network.equal_costs || result.spec.rip.spacing || result.rip_options.stepped) return;
  const bool any_failure = result.ensemble
                               ? std::ranges::any_of(result.ensemble->runs.front().episodes, fails,
                                                     &study::Episode::events)
                               : result.sweep || std::ranges::any_of(result.phases, fails);
  if (!any_failure) return;
  all.emplace_back(
      "With equal costs, updates arrive at the same instant, which flatters RIP after a failure; "
      "‹spacing=1us› breaks those ties as real routers do.");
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
  add_ties_caution(all, result);
  if (result.policies.size() > 1 && options.trials == 1 && !options.stepped) {
    all.emplace_back("Timers are random, so one trial cannot rank policies; add ‹trials=20›.");
  }
}

// What follows the news that something did not converge.
std::string way_out_text(const Result& result, bool in_cold_start, bool may_count) {
  if (result.is_live()) return "; raise ‹until› or, if the machine cannot keep up, ‹period›";
  if (result.model == study::Model::kRip) {
    if (result.rip_options.loss > 0) {
      return "; raise ‹until›, or lower ‹loss›, under which routes also time out by bad luck";
    }
    return may_count ? "; raise ‹until› or, if it was counting to infinity, lower ‹infinity›"
                     : "; raise ‹until›";
  }
  const std::string cold =
      in_cold_start ? " A cold start takes a round for each hop of a path." : "";
  if (!may_count) return fmt::format(".{} Raise ‹max_rounds›", cold);
  return fmt::format(
      ".{} After a failure, the likely cause is counting to infinity, which is {}. Raise "
      "‹max_rounds›, or lower ‹infinity›",
      cold, result.infinity);
}

}  // namespace

std::string splits_text(const Result& result) {
  constexpr std::size_t kMostPhases = 3;
  Sentences sentences;
  for (const auto& [phase, split] : result.splits) {
    if (sentences.size() == kMostPhases) {
      sentences.push_back(fmt::format("It splits again in {}.",
                                      counted(result.splits.size() - kMostPhases, "later phase")));
      break;
    }
    sentences.push_back(
        fmt::format("{} {}.", phase == 0 ? "It starts in" : fmt::format("In phase {}, into", phase),
                    split_clause(result, split)));
  }
  if (result.sweep && !result.sweep->splits.empty()) {
    sentences.push_back(fmt::format("By {} of the {}.", grouped(result.sweep->splits.size()),
                                    counted(result.sweep->failures.size(), "failure")));
  }
  return joined(sentences, " ");
}

std::string verdict_text(const Result& result, const PhaseVerdict& phase) {
  Sentences sentences;
  if (phase.split) sentences.push_back(split_sentence(result, phase));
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
  if (result.ensemble) {
    all = ensemble_cautions(result);
    if (result.model == study::Model::kRip) add_ties_caution(all, result);
    return all;
  }
  if (const auto sample = result.sample()) {
    all.push_back(fmt::format(
        "This is a sample of {} of the {} destinations: rounds is a lower bound, and every other "
        "figure covers the sample only.",
        grouped(*sample), grouped(result.network.routers)));
  }
  if (result.performance.figures_version < kFiguresVersion) {
    all.emplace_back(
        "The checkpoint is of an earlier release, so the figures that it lacks are not recorded; "
        "remove it to measure them.");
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
  if (verdict.counted_to_infinity) add_counting_cautions(all, result);
  if (verdict.messages_uncounted) {
    all.emplace_back("Updates are not counted where rounds times routers passes 2^32.");
  }
  if (result.model == study::Model::kRip) add_rip_cautions(all, result, verdict);
  return all;
}

std::vector<std::string> faults(const Result& result, const study::Verdict& verdict) {
  if (result.ensemble) return ensemble_faults(result);
  Sentences all;
  if (verdict.wrong_routes) all.push_back("verification failed: " + *result.verification->fault);
  const auto add = [&](const std::string& what, bool in_cold_start, bool may_count) {
    all.push_back(fmt::format("{} did not {}{}", what, limit_text(result),
                              way_out_text(result, in_cold_start, may_count)));
  };
  if (!verdict.given_up.empty()) {
    std::vector<std::string> phases;
    phases.reserve(verdict.given_up.size());
    for (const auto& [policy, phase] : verdict.given_up) {
      phases.push_back(fmt::format("phase {} under {}", phase, policy_in_sentence(policy)));
    }
    const bool in_cold_start = verdict.given_up.front().phase == 0;
    add(listed(phases), in_cold_start, verdict.given_up_under_mask);
  }
  if (verdict.unconverged_rows == 0) return all;
  const std::size_t rows = result.sweep->rows.size();
  if (verdict.unconverged_rows == rows) {
    add(fmt::format("every failure, or {} before them,",
                    result.phases.size() == 1 ? "the cold start" : "a phase"),
        true, verdict.given_up_under_mask);
  } else {
    add(grouped(verdict.unconverged_rows) + " of the " + counted(rows, "row"), false,
        verdict.given_up_under_mask);
  }
  return all;
}

}  // namespace dvbench::output
