#include "bench/study/analysis/sweep_summary.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>

#include "bench/study/analysis/statistics.h"

namespace dvbench::study {
namespace {

// Takes values of one type.
FigureSummary summary_of(std::vector<Value> values) {
  if (values.empty()) return {};
  std::ranges::sort(values, {}, number_of);
  const auto at = [&](double share) { return values[nearest_rank(values.size(), share)]; };
  return {at(0.5), at(0.95), values.back(),
          std::accumulate(values.begin() + 1, values.end(), values.front(), sum_of)};
}

Value past_the_limit(const Result& result) {
  if (result.model == Model::kRip) return duration_limit(result) + 1;
  return std::uint64_t{result.round_options.max_rounds} + 1;
}

// Greater is worse, and failures that are equal in it are alike.
struct Harm {
  bool unconverged = false;
  RouterId cut_off_routers = 0;
  double highest = 0;
  std::vector<std::optional<double>> by_policy;
  std::vector<RouterId> part_sizes;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the comparison with 0 for a pointer's.
  auto operator<=>(const Harm&) const = default;
};

using WorstSoFar = std::map<Harm, RankedFailure, std::greater<>>;

std::vector<RankedFailure> failures_in(const WorstSoFar& worst) {
  std::vector<RankedFailure> failures;
  failures.reserve(worst.size());
  for (const auto& [harm, failure] : worst) failures.push_back(failure);
  return failures;
}

}  // namespace

double duration_limit(const Result& result) {
  if (result.model == Model::kRip) return rip::to_seconds(result.rip_options.until.value());
  return result.round_options.max_rounds;
}

std::vector<PolicySummary> summarise(const Result& result) {
  const std::vector<Record>& rows = result.sweep->rows;
  const FigureSet& figures = result.figures();
  const std::size_t policies = result.policies.size();
  std::vector<PolicySummary> summaries;
  for (std::size_t policy = 0; policy < policies; ++policy) {
    PolicySummary summary{result.policies[policy], rows.size() / policies};
    std::vector<Value> durations;
    std::vector<Value> losses;
    for (std::size_t index = policy; index < rows.size(); index += policies) {
      const Record& row = rows[index];
      const bool unconverged = row.ending == Ending::kUnsettled;
      durations.push_back(unconverged ? past_the_limit(result) : row[figures.duration]);
      if (row.number(figures.loss)) losses.push_back(row[figures.loss]);
      summary.unconverged += unconverged ? 1U : 0U;
      summary.looping += row.count("looped_destinations") != 0 ? 1U : 0U;
      summary.counting += row.count("counting_destinations") != 0 ? 1U : 0U;
    }
    summary.duration = summary_of(std::move(durations));
    summary.loss = summary_of(std::move(losses));
    summaries.push_back(summary);
  }
  return summaries;
}

Ranking rank_failures(const Sweep& sweep, std::size_t policies, std::string_view figure,
                      std::size_t count) {
  WorstSoFar worst;
  WorstSoFar cuts;
  for (std::size_t failure = 0; failure * policies < sweep.rows.size(); ++failure) {
    Harm harm;
    for (const Record& row : std::span(sweep.rows).subspan(failure * policies, policies)) {
      harm.unconverged |= row.ending == Ending::kUnsettled;
      harm.highest =
          std::max(harm.highest, harm.by_policy.emplace_back(row.number(figure)).value_or(0));
    }
    const auto split = sweep.splits.find(failure);
    if (split != sweep.splits.end()) {
      harm.cut_off_routers = split->second.cut_off_routers;
      harm.part_sizes = split->second.sizes;
    }
    WorstSoFar& list = split != sweep.splits.end() ? cuts : worst;
    const auto [entry, is_new] = list.try_emplace(std::move(harm), RankedFailure{failure});
    if (!is_new) ++entry->second.alike;
    if (list.size() > count) list.erase(std::prev(list.end()));
  }
  return {std::string(figure), failures_in(worst), failures_in(cuts)};
}

Ranking rank_failures(const Result& result, std::size_t count) {
  const FigureSet& figures = result.figures();
  std::string figure = result.spec.events.rank.value_or(std::string(figures.loss));
  if (std::holds_alternative<NotRecorded>(result.sweep->rows.front()[figure])) {
    figure = figures.duration;
  }
  return rank_failures(*result.sweep, result.policies.size(), figure, count);
}

}  // namespace dvbench::study
