#include "bench/output/html/sweep_digest.h"

#include <cmath>
#include <functional>
#include <map>

#include "bench/output/json_writer.h"
#include "bench/study/analysis/sweep_summary.h"

namespace dvbench::output {
namespace {

// Finer than any bar of a histogram, and it leaves few different values however many rows there
// are.
double first_three_digits(double value) {
  if (value <= 0) return 0;
  const double exponent = std::floor(std::log10(value)) - 2;
  const double scale = std::pow(10, std::abs(exponent));
  return exponent < 0 ? std::floor(value * scale) / scale : std::floor(value / scale) * scale;
}

Json counts_json(const study::Sweep& sweep, std::size_t policies, std::string_view figure) {
  std::vector<std::map<double, std::uint64_t>> counts(policies);
  for (std::size_t index = 0; index < sweep.rows.size(); ++index) {
    const Record& row = sweep.rows[index];
    const std::optional<double> value = row.number(figure);
    if (value && row.ending != study::Ending::kUnsettled) {
      ++counts[index % policies][first_three_digits(*value)];
    }
  }
  return counts;
}

Json digest_of(const study::Sweep& sweep, const Json& summary,
               const std::function<Json(std::size_t)>& row_json) {
  constexpr std::size_t kMostFailures = 200;
  const study::FigureSet& figures = *sweep.rows.front().figures;
  const std::size_t policies = summary.at("summary").size();
  // The first release ranked by duration, and did not say so.
  const std::string figure =
      summary.value(Json::json_pointer("/ranking/figure"), std::string(figures.duration));
  const auto list_json = [&](const std::vector<study::RankedFailure>& ranked) {
    Json list = Json::array();
    for (const auto& [failure, alike] : ranked) {
      Json rows = Json::array();
      for (std::size_t policy = 0; policy < policies; ++policy) {
        rows.emplace_back(row_json(failure * policies + policy)).erase("trials");
      }
      list.push_back({{"alike", alike}, {"rows", std::move(rows)}});
    }
    return list;
  };
  const study::Ranking ranking = study::rank_failures(sweep, policies, figure, kMostFailures);
  Json digest{
      {"figure", figure}, {"worst", list_json(ranking.worst)}, {"cuts", list_json(ranking.cuts)}};
  for (const std::string_view name : {figures.duration, figures.loss}) {
    digest["counts"][name] = counts_json(sweep, policies, name);
  }
  return digest;
}

}  // namespace

Json sweep_digest(const Result& result, const Json& summary) {
  return digest_of(*result.sweep, summary,
                   [&](std::size_t row) { return failure_json(result, row); });
}

Json saved_sweep_digest(const Json& result) {
  const Json& rows = result.at("failures");
  const study::FigureSet& figures =
      result.at("model") == "rip" ? study::rip_figures() : study::round_figures();
  study::Sweep sweep;
  for (const Json& row : rows) {
    if (row.contains("split")) {
      study::Split& split = sweep.splits[sweep.rows.size() / result.at("summary").size()];
      row["split"].at("sizes").get_to(split.sizes);
      row["split"].at("cut_off_routers").get_to(split.cut_off_routers);
    }
    Record& record = sweep.rows.emplace_back(study::record_from_json(row, figures));
    if (!row.value("converged", true)) record.ending = study::Ending::kUnsettled;
  }
  return digest_of(sweep, result, [&](std::size_t row) { return rows[row]; });
}

}  // namespace dvbench::output
