#include "bench/study/analysis/ensemble_summary.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "bench/study/analysis/statistics.h"

namespace dvbench::study {
namespace {

using SeedValues = std::vector<std::optional<double>>;

// A group's rows, before they are summarised.
struct RowPool {
  std::vector<const RunDigest*> runs;
  std::size_t episodes = 0;
  // By policy, each with the place of its run in `runs`.
  std::map<Policy, std::vector<std::pair<std::size_t, const DigestRow*>>> rows;
};

// The family and size, the phase, and whether it split the network.
using PoolKey = std::tuple<std::size_t, std::size_t, bool>;

std::map<PoolKey, RowPool> pools_of(const Ensemble& ensemble) {
  std::map<PoolKey, RowPool> pools;
  for (const RunDigest& run : ensemble.runs) {
    std::vector<bool> counted(run.episodes.size());
    for (const DigestRow& row : run.rows) {
      const Episode& episode = run.episodes.at(row.episode);
      RowPool& pool = pools[{run.number / ensemble.seeds.size(), episode.phase, episode.split()}];
      if (pool.runs.empty() || pool.runs.back() != &run) pool.runs.push_back(&run);
      if (!counted[row.episode]) ++pool.episodes;
      counted[row.episode] = true;
      pool.rows[row.policy].emplace_back(pool.runs.size() - 1, &row);
    }
  }
  return pools;
}

std::string_view updates_figure(const Result& result) {
  return result.model == Model::kRip ? "packets" : "messages";
}

std::vector<std::string_view> pooled_figures(const Result& result) {
  // These identify the final routes or a moment, and more of them is not worse.
  constexpr std::array<std::string_view, 4> kNoCosts{"reachable", "cost_sum", "hop_sum",
                                                     "start_seconds"};
  const FigureSet& set = result.figures();
  std::vector<std::string_view> figures{set.duration, set.loss};
  for (const std::string_view name : set.names) {
    const bool wanted = std::ranges::count(kNoCosts, name) == 0 || result.spec.events.rank == name;
    if (wanted && std::ranges::count(figures, name) == 0) figures.push_back(name);
  }
  return figures;
}

bool is_compared(const Result& result, std::string_view figure) {
  return figure == result.figures().duration || figure == result.figures().loss ||
         figure == updates_figure(result) || figure == "entries" ||
         figure == result.spec.events.rank;
}

// Adds the figure to the policy's, and gives its value for each of the pool's runs.
SeedValues pool_figure(const RowPool& pool, std::string_view figure, PooledPolicy& policy) {
  SeedValues means(pool.runs.size());
  if (!pool.rows.contains(policy.policy)) return means;
  std::vector<double> counts(pool.runs.size());
  double worst = 0;
  for (const auto& [run, row] : pool.rows.at(policy.policy)) {
    const std::optional<double> value = row->number(figure);
    if (!value || !row->converged()) continue;
    means[run] = means[run].value_or(0) + *value;
    ++counts[run];
    worst = std::max(worst, *value);
  }
  std::vector<double> values;
  for (std::size_t run = 0; run < means.size(); ++run) {
    if (means[run]) values.push_back(*means[run] /= counts[run]);
  }
  if (!values.empty()) {
    policy.figures.push_back({figure, values.size(), median(values), estimate_mean(values), worst});
  }
  return means;
}

// Fills in all but the adjusted p. `lower` is as yet only the direction.
void test_pair(const SeedValues& a, const SeedValues& b, PairedComparison& comparison) {
  std::vector<double> differences;
  for (std::size_t run = 0; run < a.size(); ++run) {
    if (!a[run] || !b[run]) continue;
    differences.push_back(*a[run] - *b[run]);
    comparison.a_lower += differences.back() < 0 ? 1U : 0U;
    comparison.b_lower += differences.back() > 0 ? 1U : 0U;
  }
  comparison.pairs = differences.size();
  if (differences.empty()) return;
  comparison.difference = estimate_mean(differences);
  const SignedRankTest test = signed_rank_test(std::move(differences));
  comparison.p = test.p;
  if (test.rank_shift * comparison.difference.mean > 0) {
    comparison.lower = test.rank_shift < 0 ? comparison.a : comparison.b;
  }
}

void compare_policies(RunGroup& group, std::string_view figure,
                      const std::vector<SeedValues>& by_policy) {
  std::vector<PairedComparison> comparisons;
  std::vector<double> p_values;
  for (std::size_t a = 0; a < by_policy.size(); ++a) {
    for (std::size_t b = a + 1; b < by_policy.size(); ++b) {
      if (group.policies[a].unconverged + group.policies[b].unconverged != 0) continue;
      PairedComparison comparison{figure, group.policies[a].policy, group.policies[b].policy};
      test_pair(by_policy[a], by_policy[b], comparison);
      if (comparison.pairs == 0) continue;
      comparisons.push_back(comparison);
      p_values.push_back(comparison.p);
    }
  }
  const std::vector<double> adjusted = holm_adjusted(p_values);
  for (std::size_t index = 0; index < comparisons.size(); ++index) {
    PairedComparison& comparison = group.comparisons.emplace_back(comparisons[index]);
    comparison.p_adjusted = adjusted[index];
    if (comparison.p_adjusted >= kSignificanceLevel) comparison.lower.reset();
  }
}

RunGroup group_of(const Result& result, const std::vector<std::string_view>& figures,
                  const PoolKey& key, const RowPool& pool) {
  const auto [least, most] = std::ranges::minmax(pool.runs, {}, &RunDigest::infinity);
  RunGroup group{least->family,    least->routers, std::get<1>(key), std::get<2>(key),
                 pool.runs.size(), pool.episodes,  least->infinity,  most->infinity};
  for (const Policy policy : result.policies) {
    PooledPolicy& pooled = group.policies.emplace_back(PooledPolicy{policy});
    if (!pool.rows.contains(policy)) continue;
    for (const auto& [run, row] : pool.rows.at(policy)) {
      pooled.unconverged += row->converged() ? 0U : 1U;
    }
  }
  for (const std::string_view figure : figures) {
    std::vector<SeedValues> by_policy;
    by_policy.reserve(group.policies.size());
    for (PooledPolicy& policy : group.policies) {
      by_policy.push_back(pool_figure(pool, figure, policy));
    }
    if (is_compared(result, figure)) compare_policies(group, figure, by_policy);
  }
  return group;
}

std::optional<double> exponent_over(const std::vector<const RunGroup*>& sizes, std::size_t policy,
                                    std::string_view name) {
  std::vector<double> routers;
  std::vector<double> means;
  for (const RunGroup* group : sizes) {
    const PooledFigure* const figure = group->policies[policy].find(name);
    if (figure == nullptr || group->policies[policy].unconverged != 0) continue;
    routers.push_back(group->routers);
    means.push_back(figure->estimate.mean);
  }
  return growth_exponent(routers, means);
}

void fit_growth(EnsembleSummary& summary) {
  std::vector<std::string> families;
  std::map<PoolKey, std::vector<const RunGroup*>> series;
  for (const RunGroup& group : summary.groups) {
    if (families.empty() || families.back() != group.family) families.push_back(group.family);
    series[{families.size(), group.phase, group.split}].push_back(&group);
  }
  for (const auto& [key, sizes] : series) {
    const RunGroup& first = *sizes.front();
    for (std::size_t policy = 0; sizes.size() > 1 && policy < first.policies.size(); ++policy) {
      GrowthFit& fit = summary.growth.emplace_back(
          GrowthFit{first.family, first.phase, first.split, first.policies[policy].policy});
      for (const std::string_view figure : summary.figures) {
        fit.exponents.push_back(exponent_over(sizes, policy, figure));
      }
    }
  }
}

std::size_t slowest_phase(const std::vector<RunGroup>& groups, std::string_view duration) {
  std::map<std::size_t, double> totals;
  for (const RunGroup& group : groups) {
    if (group.phase == 0) continue;
    double& total = totals[group.phase];
    for (const PooledPolicy& policy : group.policies) {
      const PooledFigure* const figure = policy.find(duration);
      if (figure != nullptr) total += figure->estimate.mean * static_cast<double>(figure->seeds);
    }
  }
  if (totals.empty()) return 0;
  return std::ranges::max_element(totals, {}, [](auto& phase) { return phase.second; })->first;
}

}  // namespace

const PooledFigure* PooledPolicy::find(std::string_view figure) const {
  const auto found = std::ranges::find(figures, figure, &PooledFigure::name);
  return found == figures.end() ? nullptr : &*found;
}

std::vector<std::string_view> leading_figures(const Result& result, std::size_t phase) {
  const FigureSet& figures = result.figures();
  const std::optional<std::string>& rank = result.spec.events.rank;
  if (rank && *rank != figures.duration) return {figures.duration, *rank};
  return {figures.duration, phase == 0 ? updates_figure(result) : figures.loss};
}

EnsembleSummary summarise_ensemble(const Result& result) {
  EnsembleSummary summary{pooled_figures(result)};
  for (const auto& [key, pool] : pools_of(*result.ensemble)) {
    summary.groups.push_back(group_of(result, summary.figures, key, pool));
  }
  std::erase_if(summary.figures, [&](std::string_view figure) {
    if (figure == result.figures().duration) return false;
    return std::ranges::none_of(summary.groups, [&](const RunGroup& group) {
      return std::ranges::any_of(group.policies, [&](auto& policy) { return policy.find(figure); });
    });
  });
  fit_growth(summary);
  summary.headline_phase = slowest_phase(summary.groups, result.figures().duration);
  return summary;
}

}  // namespace dvbench::study
