#include "bench/output/html/sweep_digest.h"

#include <map>

#include "bench/output/json_writer.h"
#include "bench/study/analysis/sweep_summary.h"

namespace dvbench::output {
namespace {

Json digest_of(const study::Sweep& sweep, std::size_t policies,
               const std::function<Json(std::size_t)>& row_json) {
  constexpr std::size_t kMostFailures = 200;
  std::vector<std::map<std::uint64_t, std::uint64_t>> rounds(policies);
  for (std::size_t index = 0; index < sweep.rows.size(); ++index) {
    const Record& row = sweep.rows[index];
    if (row.number("rounds")) ++rounds[index % policies][row.count("rounds")];
  }
  Json worst = Json::array();
  for (const std::size_t first : study::worst_failures(sweep, policies, kMostFailures)) {
    Json& failure = worst.emplace_back(Json::array());
    for (std::size_t policy = 0; policy < policies; ++policy) {
      failure.push_back(row_json(first + policy));
    }
  }
  return {{"rounds", rounds}, {"worst", std::move(worst)}};
}

}  // namespace

Json sweep_digest(const Result& result) {
  return digest_of(*result.sweep, result.policies.size(),
                   [&](std::size_t row) { return failure_json(result, row); });
}

Json saved_sweep_digest(const Json& result) {
  const Json& rows = result.at("failures");
  study::Sweep sweep;
  for (const Json& row : rows)
    sweep.rows.push_back(study::record_from_json(row, study::round_figures()));
  return digest_of(sweep, result.at("summary").size(), [&](std::size_t row) { return rows[row]; });
}

}  // namespace dvbench::output
