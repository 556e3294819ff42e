#include "bench/output/json_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bench/output/ensemble/ensemble_writers.h"
#include "bench/output/formats.h"
#include "bench/output/json_values.h"
#include "bench/output/route_json.h"
#include "bench/output/text/phrases.h"
#include "bench/output/text/verdicts.h"
#include "bench/study/analysis/sweep_summary.h"
#include "bench/study/spec/forms.h"
#include "generators/formats/event_reader.h"

namespace dvbench::output {
namespace {

using study::Model;
using study::PhaseRecord;
using study::PhaseTrials;
using study::PolicyRun;
using study::Trial;

Json spread_json(const std::optional<study::Spread>& spread) {
  if (!spread) return {};
  return {
      {"median", spread->median}, {"p95", spread->p95}, {"min", spread->min}, {"max", spread->max}};
}

// Calls visit(name, json) for each figure that was recorded.
template <typename Visit>
void for_each_figure(const Record& record, const Visit& visit) {
  for (std::size_t index = 0; index < record.values.size(); ++index) {
    if (std::holds_alternative<study::NotRecorded>(record.values[index])) continue;
    visit(record.figures->names[index], value_json(record.values[index]));
  }
}

void add_figures(Json& json, const Record& record) {
  for_each_figure(record,
                  [&](std::string_view name, Json value) { json[name] = std::move(value); });
}

Json split_json(const study::Split& split, const RouterNames& names) {
  Json json{{"parts", split.parts},
            {"sizes", split.sizes},
            {"cut_off_routers", split.cut_off_routers},
            {"cut_off_names", names_json(split.cut_off, names)}};
  if (!names.has_labels()) return json;
  for (const RouterId router : split.cut_off) json["cut_off_labels"].push_back(names.label(router));
  return json;
}

Json topology_json(const Result& result) {
  const study::NetworkSummary& network = result.network;
  Json json{
      {"routers", network.routers}, {"links", network.links}, {"cost_scale", network.cost_scale}};
  if (const auto& recipe = network.recipe) {
    json["family"] = recipe->family;
    if (takes_degree(recipe->family)) json["degree"] = recipe->degree;
  }
  if (const auto& file = network.file) {
    json["input"] = {{"path", file->path}, {"sha256", file->sha256}};
  }
  if (const auto& costs = result.spec.network.costs)
    json["costs"] = {costs->lowest, costs->highest};
  json["notes"] = flagged_json(network.notes);
  return json;
}

Json settings_json(const RunOptions& options) {
  return {{"auto_infinity", !options.infinity},
          {"ties", name_of(options.ties)},
          {"timeout_rounds", options.timeout_rounds},
          {"max_rounds", options.max_rounds}};
}

Json settings_json(const rip::Options& options) {
  using rip::to_seconds;
  return {{"auto_infinity", !options.infinity},
          {"period_seconds", to_seconds(options.timers.period)},
          {"timeout_seconds", to_seconds(options.timers.timeout)},
          {"garbage_seconds", to_seconds(options.timers.garbage)},
          {"hold_down_seconds", to_seconds(options.timers.hold_down)},
          {"triggered", options.timers.triggered},
          {"delay_seconds", to_seconds(options.delay)},
          {"spacing_seconds", to_seconds(options.spacing)},
          {"loss", options.loss},
          {"detect", name_of(options.detection)},
          {"until_seconds", to_seconds(options.until.value())},
          {"run_for_seconds", to_seconds(options.run_for)},
          {"stepped", options.stepped},
          {"trials", options.trials}};
}

Json execution_json(const Result& result) {
  const study::Performance& performance = result.performance;
  Json json{{"seconds", performance.seconds},
            {"threads", performance.threads},
            {"isa", name_of(performance.isa)},
            {"estimated_memory_bytes", performance.estimated_memory},
            {"peak_memory_bytes", performance.peak_memory}};
  if (result.model == Model::kRip) {
    json["simulated_seconds"] = performance.simulated_seconds;
    return json;
  }
  json.update({{"relaxations", performance.relaxations},
               {"ranks", performance.ranks},
               {"kernel", name_of(performance.kernel)},
               {"tile_width", performance.tile_width},
               {"lane_bits", performance.lane_bits},
               {"resumed", performance.resumed}});
  for (const auto& [seconds, bytes] : performance.rank_loads) {
    json["rank_loads"].push_back({{"seconds", seconds}, {"bytes", bytes}});
  }
  return json;
}

void add_verification(Json& json, const Result& result) {
  if (!result.verification) return;
  const auto& [routes, fault] = *result.verification;
  json["verification"] = {{"passed", !fault && routes != 0}, {"routes", routes}};
  if (fault) json["verification"]["fault"] = *fault;
}

void add_settings(Json& json, const Result& result) {
  json["topology"] = topology_json(result);
  json["seed"] = study::seed_of(result.spec);
  json["model"] = result.is_live() ? "live" : name_of(result.model);
  json["infinity"] = result.infinity;
  json["settings"] = result.model == Model::kRip ? settings_json(result.rip_options)
                                                 : settings_json(result.round_options);
  if (const auto sample = result.sample()) {
    json["sample"] = {
        {"destinations", *sample}, {"of", result.network.routers}, {"rounds_is_lower_bound", true}};
  }
  if (!result.is_live()) json["execution"] = execution_json(result);
  if (const std::vector<double> times = result.repeated_seconds(); times.size() > 1) {
    const study::Spread spread = study::spread_of(times).value();
    json["repeats"] = {
        {"median", spread.median}, {"min", spread.min}, {"max", spread.max}, {"seconds", times}};
  }
  add_verification(json, result);
}

// The object of a phase, so far with only its events, and any stated time or split.
Json phase_head(const Result& result, std::size_t phase) {
  Json json{{"events", Json::array()}};
  for (const Event& event : result.phases[phase].events) {
    json["events"].push_back(event_text(event, result.names));
    if (result.names.has_labels()) json["labels"].push_back(event_labels(event, result.names));
  }
  if (const std::optional<double> at = result.phases[phase].at_seconds) json["at_seconds"] = *at;
  if (result.splits.contains(phase))
    json["split"] = split_json(result.splits.at(phase), result.names);
  return json;
}

void add_record(Json& json, const Result& result, const PhaseRecord& record) {
  if (result.model == Model::kRip) json["ending"] = name_of(record.ending);
  add_figures(json, record);
  if (!result.is_live()) json["counting_toward"] = names_json(record.counting_toward, result.names);
}

// Of a policy's first trial.
Json phase_json(const Result& result, std::size_t run, std::size_t phase) {
  const PhaseRecord& record = result.runs[run].trials.front().phases[phase];
  Json json = phase_head(result, phase);
  add_record(json, result, record);
  for (const auto& [name, values] : record.series) json["series"][name] = or_null(values);
  if (record.series_step_seconds != 1) json["series"]["step_seconds"] = record.series_step_seconds;
  if (!result.is_live()) return json;
  const PhaseTrials predicted(result.predicted[run], phase);
  for (const char* const name : {"converge_seconds", "packets"}) {
    json["model"][name] = spread_json(predicted.spread(name));
  }
  if (!result.spec.wanted.path_ends.empty()) {
    json["journey"] = record.journey ? journey_json(*record.journey) : Json();
  }
  return json;
}

void add_trials(Json& json, const Result& result, const PolicyRun& run) {
  for (std::size_t phase = 0; phase < result.phases.size(); ++phase) {
    const PhaseTrials trials(run, phase);
    if (trials.records().empty()) break;
    Json summary = phase_head(result, phase);
    summary["trials"] = trials.records().size();
    summary["settled"] = trials.ending_in(study::Ending::kSettled);
    for (const std::string_view name : result.figures().names) {
      summary[name] = spread_json(trials.spread(name));
    }
    json["summary"].push_back(std::move(summary));
  }
  for (const Trial& trial : run.trials) {
    Json phases = Json::array();
    for (const PhaseRecord& record : trial.phases)
      add_record(phases.emplace_back(), result, record);
    json["trials"].push_back(
        {{"seed", trial.seed}, {"converged", !trial.given_up}, {"phases", std::move(phases)}});
  }
}

Json run_json(const Result& result, const study::Verdict& verdict, std::size_t index) {
  const PolicyRun& run = result.runs[index];
  double seconds = 0;
  bool converged = true;
  for (const Trial& trial : run.trials) {
    seconds += trial.seconds;
    converged = converged && !trial.given_up;
  }
  Json json{{"policy", name_of(run.policy)}};
  if (!result.is_live()) json["seconds"] = seconds;
  json["converged"] = converged;
  Json& phases = json["phases"] = Json::array();
  for (std::size_t phase = 0; phase < run.trials.front().phases.size(); ++phase) {
    phases.push_back(phase_json(result, index, phase));
  }
  if (!verdict.totals.empty()) {
    for (const Record& total : verdict.totals[index].trials.front().phases)
      add_figures(json["totals"], total);
  }
  if (run.trials.size() > 1) add_trials(json, result, run);
  return json;
}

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

Json row_trials_json(const Result& result, const PolicyRun& run) {
  Json trials = Json::array();
  for (const Trial& trial : run.trials) {
    trials.push_back({{"seed", trial.seed}, {"converged", !trial.given_up}});
    for (const PhaseRecord& record : trial.phases) add_record(trials.back(), result, record);
  }
  return trials;
}

// Straight to text, which is many times quicker than by way of Json.
std::string failure_text(const Result& result, std::size_t row) {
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

void add_scaling(Json& json, const study::Scaling& scaling) {
  json["finished"] = scaling.finished;
  if (const auto sample = scaling.sample()) {
    json["sample"] = {{"destinations", *sample}, {"rounds_is_lower_bound", true}};
  }
  json["points"] = json["fits"] = Json::array();
  for (const study::ScalePoint& point : scaling.points) {
    json["points"].push_back({{"family", point.family},
                              {"routers", point.routers},
                              {"links", point.links},
                              {"infinity", point.infinity},
                              {"rounds", point.rounds},
                              {"routes", point.routes},
                              {"seconds", point.seconds},
                              {"routes_per_second", point.routes_per_second()},
                              {"relaxations", point.relaxations},
                              {"peak_memory_bytes", point.peak_memory},
                              {"sampled_destinations", or_null(point.sampled_destinations)}});
    if (point.by_policy.size() == 1) continue;
    for (const study::DigestRow& row : point.by_policy) {
      Json& policies = json["points"].back()["policies"];
      add_figures(policies.emplace_back(Json{{"policy", name_of(row.policy)}}), row);
    }
  }
  for (const study::ScaleFit& fit : scaling.fits) {
    json["fits"].push_back({{"family", fit.family},
                            {"seconds", or_null(fit.seconds)},
                            {"peak_memory_bytes", or_null(fit.peak_memory)},
                            {"rounds", or_null(fit.rounds)}});
  }
}

}  // namespace

Json journey_json(const study::Journey& journey) {
  const auto leg_json = [](const study::Journey::Leg& leg) {
    return leg.path.empty() ? Json() : Json{{"path", leg.path}, {"cost", leg.cost}};
  };
  return {{"id", journey.id},
          {"there", leg_json(journey.there)},
          {"back", leg_json(journey.back)},
          {"dropped", or_null(journey.dropped)}};
}

Json summary_json(const Result& result) {
  Json json = study::document_head(result.command, result.machine);
  json["spec"] = study::spec_json(result.spec);
  if (result.scaling) {
    add_scaling(json, *result.scaling);
    return json;
  }
  if (result.ensemble) {
    if (!result.network.recipe) json["topology"] = topology_json(result);
    add_verification(json, result);
    add_ensemble_summary(json, result);
    return json;
  }
  add_settings(json, result);
  add_route_views(json, result.views, result.names);
  const study::Verdict verdict = study::judge(result);
  if (!result.is_live()) {
    for (const study::PhaseVerdict& phase : verdict.phases) {
      json["verdicts"].push_back(verdict_text(result, phase));
    }
  }
  json["cautions"] = flagged_json(cautions(result, verdict));
  if (result.sweep) add_sweep_summary(json, result);
  for (std::size_t run = 0; run < result.runs.size(); ++run) {
    json["runs"].push_back(run_json(result, verdict, run));
  }
  return json;
}

Json failure_json(const Result& result, std::size_t row) {
  return Json::parse(failure_text(result, row));
}

Json result_json(const Result& result) {
  Json json = summary_json(result);
  for (std::size_t row = 0; result.sweep && row < result.sweep->rows.size(); ++row) {
    json["failures"].push_back(failure_json(result, row));
  }
  if (result.ensemble) {
    for_each_row_json(result, [&](Json row) { json["rows"].push_back(std::move(row)); });
  }
  return json;
}

void write_json(std::ostream& out, const Result& result, const Style& /*style*/) {
  study::write_document(out, summary_json(result), [&] {
    if (result.ensemble) write_rows_json(out, result);
    if (!result.sweep) return;
    out << ",\n  \"failures\": [";
    for (std::size_t row = 0; row < result.sweep->rows.size(); ++row) {
      out << (row == 0 ? "\n    " : ",\n    ") << failure_text(result, row);
    }
    out << "\n  ]";
  });
}

}  // namespace dvbench::output
