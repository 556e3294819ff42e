#include "bench/study/analysis/sweep_summary.h"

#include <algorithm>
#include <tuple>

#include "bench/study/analysis/statistics.h"

namespace dvbench::study {

std::vector<PolicySummary> summarise(const Result& result) {
  const std::vector<Record>& rows = result.sweep->rows;
  const std::size_t policies = result.policies.size();
  std::vector<PolicySummary> summaries;
  for (std::size_t policy = 0; policy < policies; ++policy) {
    PolicySummary summary{result.policies[policy], rows.size() / policies};
    std::vector<double> rounds;
    for (std::size_t index = policy; index < rows.size(); index += policies) {
      rounds.push_back(
          rows[index].number("rounds").value_or(result.round_options.max_rounds + 1.0));
      summary.unconverged += rows[index].ending == Ending::kUnsettled ? 1U : 0U;
      summary.looping += rows[index].count("looped_destinations") != 0 ? 1U : 0U;
      summary.counting += rows[index].count("counting_destinations") != 0 ? 1U : 0U;
    }
    summary.median_rounds = static_cast<std::uint64_t>(percentile(rounds, 0.5));
    summary.p95_rounds = static_cast<std::uint64_t>(percentile(rounds, 0.95));
    summary.worst_rounds = static_cast<std::uint64_t>(percentile(rounds, 1));
    summaries.push_back(summary);
  }
  return summaries;
}

std::vector<std::size_t> worst_failures(const Sweep& sweep, std::size_t policies,
                                        std::size_t count) {
  const std::vector<Record>& rows = sweep.rows;
  using Badness = std::tuple<bool, std::uint64_t, std::uint64_t>;
  std::vector<std::pair<Badness, std::size_t>> failures;
  for (std::size_t first = 0; first < rows.size(); first += policies) {
    Badness worst;
    for (std::size_t index = first; index < first + policies; ++index) {
      worst = std::max(worst, {rows[index].ending == Ending::kUnsettled,
                               rows[index].count("rounds"), rows[index].count("route_changes")});
    }
    failures.emplace_back(worst, first);
  }
  std::stable_sort(failures.begin(), failures.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  failures.resize(std::min(failures.size(), count));
  std::vector<std::size_t> first_rows;
  first_rows.reserve(failures.size());
  for (const auto& [badness, first] : failures) first_rows.push_back(first);
  return first_rows;
}

}  // namespace dvbench::study
