#include "bench/report/html/sweep_digest.h"

#include <map>

#include "bench/report/sweep_summary.h"

namespace dvbench::report {

Json sweep_digest(const Json& result) {
  constexpr std::size_t kMostFailures = 200;
  const Json& rows = result.at("failures");
  const std::size_t policies = result.at("summary").size();

  Sweep sweep;
  sweep.options.policies.resize(policies);
  std::vector<std::map<std::uint64_t, std::uint64_t>> rounds(policies);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    FailureResult& row = sweep.result.rows.emplace_back();
    row.converged = !rows[index].at("rounds").is_null();
    if (!row.converged) continue;
    row.rounds = rows[index].at("rounds");
    row.route_changes = rows[index].at("route_changes");
    ++rounds[index % policies][row.rounds];
  }

  Json worst = Json::array();
  for (const std::size_t first : worst_failures(sweep, kMostFailures)) {
    Json& failure = worst.emplace_back(Json::array());
    for (std::size_t policy = 0; policy < policies; ++policy) {
      failure.push_back(rows[first + policy]);
    }
  }
  return {{"rounds", rounds}, {"worst", std::move(worst)}};
}

}  // namespace dvbench::report
