#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>

#include "bench/output/ensemble/ensemble_writers.h"
#include "bench/output/text/phrases.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

using study::PairedComparison;
using study::RunGroup;
using Phrases = std::vector<std::string>;

// Policies that were each shown to be lower than the same others.
struct Claim {
  Phrases lower;
  Phrases beaten;
};

// The strongest first.
std::vector<Claim> supported_claims(const Result& result,
                                    const std::vector<PairedComparison>& comparisons) {
  std::vector<Claim> claims;
  for (const Policy policy : result.policies) {
    Phrases beaten;
    for (const PairedComparison& pair : comparisons) {
      if (pair.lower == policy) {
        beaten.push_back(policy_in_sentence(pair.a == policy ? pair.b : pair.a));
      }
    }
    if (beaten.empty()) continue;
    auto claim = std::ranges::find(claims, beaten, &Claim::beaten);
    if (claim == claims.end()) claim = claims.insert(claim, {{}, beaten});
    claim->lower.push_back(policy_in_sentence(policy));
  }
  std::ranges::stable_sort(claims, std::greater(), [](auto& claim) { return claim.beaten.size(); });
  return claims;
}

// Whether the claims put all policies in tiers, each lower than every later one.
bool form_tiers(const Result& result, const std::vector<Claim>& claims) {
  Phrases rest;
  for (const Policy policy : result.policies) rest.push_back(policy_in_sentence(policy));
  for (const auto& [lower, beaten] : claims) {
    for (const std::string& policy : lower) std::erase(rest, policy);
    if (beaten != rest) return false;
  }
  return true;
}

std::string claims_text(const Result& result, const std::vector<Claim>& claims) {
  Phrases clauses;
  if (claims.size() > 1 && form_tiers(result, claims)) {
    for (const Claim& claim : claims) clauses.push_back(listed(claim.lower));
    clauses.push_back(listed(claims.back().beaten));
    return "lowest under " + joined(clauses, ", then ");
  }
  for (const auto& [lower, beaten] : claims) {
    clauses.push_back(fmt::format("lower under {} than under {}", listed(lower), listed(beaten)));
  }
  return joined(clauses, "; ");
}

bool same_shape(const study::RunDigest& one, const study::RunDigest& other) {
  return one.family == other.family && one.routers == other.routers;
}

// Whether any run's figures differ from those of the seed before it.
bool seeds_matter(const study::Ensemble& ensemble) {
  bool any_pair = false;
  for (std::size_t index = 1; index < ensemble.runs.size(); ++index) {
    const study::RunDigest& run = ensemble.runs[index];
    const study::RunDigest& before = ensemble.runs[index - 1];
    if (!same_shape(run, before)) continue;
    any_pair = true;
    if (!std::ranges::equal(run.rows, before.rows, {}, &Record::values, &Record::values))
      return true;
  }
  return !any_pair;
}

std::string finding_text(const Result& result, const std::vector<PairedComparison>& comparisons) {
  const auto differs = [](auto& pair) { return pair.a_lower + pair.b_lower != 0; };
  const std::size_t seeds = std::ranges::max(comparisons, {}, &PairedComparison::pairs).pairs;
  if (std::ranges::none_of(comparisons, differs)) {
    return seeds == 1 ? "no difference" : "no difference with any seed";
  }
  if (!seeds_matter(*result.ensemble)) return "the seeds are all one case, so nothing is tested";
  if (const unsigned fewest = study::fewest_pairs(comparisons.size()); seeds < fewest) {
    return fmt::format("it takes {} seeds to show a difference", fewest);
  }
  const std::vector<Claim> claims = supported_claims(result, comparisons);
  if (claims.empty()) return "no difference is significant";
  const bool undecided =
      std::ranges::any_of(comparisons, [&](auto& pair) { return differs(pair) && !pair.lower; });
  return claims_text(result, claims) + (undecided ? "; no other difference is significant" : "");
}

void add_split_caution(Phrases& all, const Result& result) {
  const std::vector<study::RunDigest>& runs = result.ensemble->runs;
  std::uint64_t splitting_runs = 0;
  std::uint64_t splits = 0;
  std::uint64_t episodes = 0;
  for (const study::RunDigest& run : runs) {
    const auto own = std::ranges::count_if(run.episodes, &study::Episode::split);
    splitting_runs += own != 0 ? 1U : 0U;
    splits += static_cast<std::uint64_t>(own);
    episodes += run.episodes.size();
  }
  if (splits == 0) return;
  all.push_back(
      result.spec.kind == study::Kind::kSweep
          ? fmt::format("The network was split by {} of the {}, which are summarised apart.",
                        grouped(splits), counted(episodes, "failure"))
          : fmt::format("The network split in {} of the {}. Each phase in which it did is "
                        "summarised apart.",
                        grouped(splitting_runs), counted(runs.size(), "run")));
}

void add_infinity_caution(Phrases& all, const study::Ensemble& ensemble) {
  const auto differ = [](const study::RunDigest& run, const study::RunDigest& next) {
    return same_shape(run, next) && run.infinity != next.infinity;
  };
  const auto first = std::ranges::adjacent_find(ensemble.runs, differ);
  if (first == ensemble.runs.end()) return;
  std::set<Cost> values;
  for (const study::RunDigest& run : ensemble.runs) {
    if (same_shape(run, *first)) values.insert(run.infinity);
  }
  all.push_back(fmt::format(
      "Automatic infinity differs between runs that are pooled (from {} to {} at {}, {}), and a "
      "count to infinity lasts the longer for it. ‹infinity={}› gives every run the same.",
      grouped(*values.begin()), grouped(*values.rbegin()), first->family,
      counted(first->routers, "router"),
      std::ranges::max_element(ensemble.runs, {}, &study::RunDigest::infinity)->infinity));
}

// The trials of a run take the seeds that follow its own.
bool trials_overlap(const Result& result) {
  std::vector<std::uint64_t> seeds = result.ensemble->seeds;
  std::ranges::sort(seeds);
  return std::ranges::adjacent_find(seeds, [&](std::uint64_t seed, std::uint64_t next) {
           return next - seed < result.rip_options.trials;
         }) != seeds.end();
}

}  // namespace

std::string figure_title(const Result& result, std::string_view figure) {
  if (figure == result.figures().loss) return "outage";
  if (figure == "converge_seconds") return "seconds";
  return std::string(figure == "messages" ? "updates" : figure);
}

std::vector<std::string> group_verdict(const Result& result, const RunGroup& group) {
  Phrases sentences;
  Phrases unconverged;
  for (const study::PooledPolicy& policy : group.policies) {
    if (policy.unconverged == 0) continue;
    unconverged.push_back(fmt::format("{} under {}", counted(policy.unconverged, "time"),
                                      policy_in_sentence(policy.policy)));
  }
  if (!unconverged.empty()) {
    sentences.push_back(fmt::format("Did not converge {}.", listed(unconverged)));
  }
  for (const std::string_view figure : study::leading_figures(result, group.phase)) {
    std::vector<PairedComparison> comparisons = group.comparisons;
    std::erase_if(comparisons, [&](auto& pair) { return pair.figure != figure; });
    if (comparisons.empty()) continue;
    std::string title = figure_title(result, figure);
    title.front() = static_cast<char>(std::toupper(title.front()));
    sentences.push_back(fmt::format("{}: {}.", title, finding_text(result, comparisons)));
  }
  return sentences;
}

std::vector<std::string> ensemble_cautions(const Result& result) {
  const study::Ensemble& ensemble = *result.ensemble;
  Phrases all;
  if (!ensemble.finished()) {
    all.push_back(fmt::format("The study is unfinished: these are {} of its {}.",
                              grouped(ensemble.runs.size()),
                              counted(ensemble.planned_runs, "run")));
  }
  if (const auto sample = ensemble.sample()) {
    all.push_back(fmt::format(
        "Each run has a sample of at most {}: rounds is a lower bound, and every other figure "
        "covers the sample only.",
        counted(*sample, "destination")));
  }
  if (const std::uint64_t rows = ensemble.unconverged_rows(); rows != 0) {
    all.push_back(fmt::format(
        "The figures leave out {} that did not converge, and so flatter a policy that has any. "
        "Such a policy is not compared with the others.",
        counted(rows, "row")));
  }
  add_split_caution(all, result);
  add_infinity_caution(all, ensemble);
  if (std::ranges::any_of(ensemble.runs, [](const study::RunDigest& run) {
        return std::ranges::any_of(run.rows,
                                   [](auto& row) { return row.count("beyond_infinity"); });
      })) {
    all.emplace_back(
        "Infinity cost some runs routes that have a path, but none cheaper. ‹infinity=auto› keeps "
        "them.");
  }
  if (ensemble.seeds.size() == 1) {
    all.emplace_back("One seed gives no interval, and cannot rank policies; try ‹seeds=1:20›.");
  } else if (ensemble.unconverged_rows() == 0 && !seeds_matter(ensemble)) {
    all.emplace_back(
        "Every seed gave the same figures, so they are one case and no sample. Seeds vary random "
        "families, ‹costs=1:10› and events such as \"fail-link random\".");
  }
  if (trials_overlap(result)) {
    all.emplace_back(
        "A run's trials take the seeds after its own, so runs share timers and the intervals may "
        "be too narrow; leave out ‹trials›, or space the seeds.");
  }
  return all;
}

std::vector<std::string> ensemble_faults(const Result& result) {
  const study::Ensemble& ensemble = *result.ensemble;
  Phrases all;
  if (result.verification && result.verification->fault) {
    all.push_back("verification failed: " + *result.verification->fault);
  }
  for (const study::RunDigest& run : ensemble.runs) {
    const auto row = std::ranges::find_if_not(run.rows, &study::DigestRow::converged);
    if (row == run.rows.end()) continue;
    const std::size_t phase = run.episodes.at(row->episode).phase;
    all.push_back(fmt::format(
        "{} of the {} did not converge, first phase {} under {} with {}; raise {}{}",
        grouped(ensemble.unconverged_rows()), counted(ensemble.rows(), "row"), phase,
        policy_in_sentence(row->policy), study::run_name(run.family, run.routers, run.seed),
        result.model == study::Model::kRip ? "‹until›" : "‹max_rounds›",
        phase == 0 ? "" : ", or lower ‹infinity›"));
    break;
  }
  return all;
}

}  // namespace dvbench::output
