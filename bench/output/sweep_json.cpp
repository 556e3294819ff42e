#include "bench/output/sweep_json.h"

#include <fmt/core.h>

#include "bench/output/record_json.h"
#include "bench/output/text/phrases.h"
#include "bench/study/analysis/sweep_summary.h"
#include "generators/formats/event_reader.h"

namespace dvbench::output {
namespace {

Json policy_summary_json(const study::PolicySummary& summary, const study::FigureSet& figures) {
  Json json{{"policy", name_of(summary.policy)},
            {"failures", summary.failures},
            {"unconverged", summary.unconverged},
            {"looping", summary.looping},
            {"counting", summary.counting}};
  const auto add = [&](std::string_view name, const study::FigureSummary& figure) {
    json[fmt::format("median_{}", name)] = value_json(figure.median);
    json[fmt::format("p95_{}", name)] = value_json(figure.p95);
    json[fmt::format("worst_{}", name)] = value_json(figure.worst);
  };
  add(figures.duration, summary.duration);
  if (!study::number_of(summary.loss.worst)) return json;
  add(figures.loss, summary.loss);
  json[fmt::format("total_{}", figures.loss)] = value_json(summary.loss.total);
  return json;
}

Json ranked_json(const Result& result, const std::vector<study::RankedFailure>& ranked) {
  Json list = Json::array();
  for (const auto& [failure, alike] : ranked) {
    const Phase& events = result.sweep->failures[failure];
    list.push_back({{"failure", failure}, {"event", phase_text(events, result.names)}});
    if (result.names.has_labels()) list.back()["labels"] = phase_labels(events, result.names);
    list.back()["alike"] = alike;
  }
  return list;
}

Json row_trials_json(const Result& result, const study::PolicyRun& run) {
  Json trials = Json::array();
  for (const study::Trial& trial : run.trials) {
    trials.push_back({{"seed", trial.seed}, {"converged", !trial.given_up}});
    for (const study::PhaseRecord& record : trial.phases) add_record(trials.back(), result, record);
  }
  return trials;
}

}  // namespace

void add_sweep_summary(Json& json, const Result& result) {
  constexpr std::size_t kMostRanked = 10;
  json["possible_failures"] = result.sweep->possible_failures;
  for (std::size_t phase = 0; phase < result.phases.size(); ++phase) {
    json["before"].push_back(phase_head(result, phase));
  }
  for (const study::PolicySummary& summary : study::summarise(result)) {
    json["summary"].push_back(policy_summary_json(summary, result.figures()));
  }
  const study::Ranking ranking = study::rank_failures(result, kMostRanked);
  json["ranking"] = {{"figure", ranking.figure},
                     {"splitting_failures", result.sweep->splits.size()},
                     {"cuts", ranked_json(result, ranking.cuts)},
                     {"worst", ranked_json(result, ranking.worst)}};
}

std::string failure_json_text(const Result& result, std::size_t row) {
  const std::size_t number = row / result.policies.size();
  const Phase& failure = result.sweep->failures[number];
  const Record& record = result.sweep->rows[row];
  std::string text = fmt::format(R"({{"event": {}, "policy": "{}", "converged": {})",
                                 json_text(phase_text(failure, result.names)),
                                 name_of(result.policies[row % result.policies.size()]),
                                 record.ending != study::Ending::kUnsettled);
  if (result.names.has_labels()) {
    text += ", \"labels\": " + json_text(phase_labels(failure, result.names));
  }
  for_each_figure(record, [&](std::string_view name, const Json& value) {
    text.append(", \"").append(name).append("\": ");
    text += value.is_number_unsigned() ? std::to_string(value.get<std::uint64_t>()) : value.dump();
  });
  if (result.sweep->splits.contains(number)) {
    text += ", \"split\": " + json_text(split_json(result.sweep->splits.at(number), result.names));
  }
  if (result.rip_options.trials > 1) {
    text += ", \"trials\": " + json_text(row_trials_json(result, result.sweep->trials[row]));
  }
  return text + '}';
}

}  // namespace dvbench::output
