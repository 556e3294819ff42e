#include "bench/output/json_writer.h"

#include <algorithm>
#include <utility>

#include "bench/output/ensemble/ensemble_writers.h"
#include "bench/output/formats.h"
#include "bench/output/record_json.h"
#include "bench/output/route_json.h"
#include "bench/output/scaling_json.h"
#include "bench/output/sweep_json.h"
#include "bench/output/text/phrases.h"
#include "bench/output/text/verdicts.h"
#include "bench/study/spec/forms.h"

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

// Of a policy's first trial.
Json phase_json(const Result& result, std::size_t run, std::size_t phase, study::LongLists* lists) {
  const PhaseRecord& record = result.runs[run].trials.front().phases[phase];
  Json json = phase_head(result, phase);
  add_record(json, result, record);
  for (const auto& [name, values] : record.series) {
    json["series"][name] =
        values && lists != nullptr ? lists->placeholder(*values) : or_null(values);
  }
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

Json run_json(const Result& result, const study::Verdict& verdict, std::size_t index,
              study::LongLists* lists) {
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
    phases.push_back(phase_json(result, index, phase, lists));
  }
  if (!verdict.totals.empty()) {
    for (const Record& total : verdict.totals[index].trials.front().phases)
      add_figures(json["totals"], total);
  }
  if (run.trials.size() > 1) add_trials(json, result, run);
  return json;
}

// With `lists`, it holds only placeholders for the series.
Json summary_json(const Result& result, study::LongLists* lists) {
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
    json["runs"].push_back(run_json(result, verdict, run, lists));
  }
  return json;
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

Json summary_json(const Result& result) { return summary_json(result, nullptr); }

Json failure_json(const Result& result, std::size_t row) {
  return Json::parse(failure_json_text(result, row));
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
  const auto write_rows = [&] {
    if (result.ensemble) write_rows_json(out, result);
    if (!result.sweep) return;
    out << ",\n  \"failures\": [";
    for (std::size_t row = 0; row < result.sweep->rows.size(); ++row) {
      out << (row == 0 ? "\n    " : ",\n    ") << failure_json_text(result, row);
    }
    out << "\n  ]";
  };
  study::LongLists lists;
  const Json summary = summary_json(result, &lists);
  study::write_document(out, summary, write_rows, lists);
}

}  // namespace dvbench::output
