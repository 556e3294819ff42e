#include <algorithm>

#include "bench/report/common_parts.h"
#include "bench/report/rip_writers.h"
#include "bench/report/route_json.h"

namespace dvbench::report {
namespace {

using rip::PhaseFigures;
using rip::to_seconds;

Json rip_figures_json(const Result& result, const PhaseFigures& phase) {
  const bool settled = phase.ending == rip::Ending::kSettled;
  Json json{{"ending", name_of(phase.ending)},
            {"converge_seconds", settled ? Json(phase.converge_seconds) : Json()}};
  for_each_rip_figure([&](const char* name, auto figure) { json[name] = phase.*figure; });
  json["counting_toward"] = names_json(phase.counting_toward, result.names);
  return json;
}

Json first_trial_json(const Result& result, const rip::Trial& trial) {
  Json phases = Json::array();
  for (const PhaseFigures& phase : trial.phases) {
    Json json = phase_head(result, phases.size());
    json.update(rip_figures_json(result, phase));
    Json& series = json["series"] = {{"second", Json::array()}, {"route_changes", Json::array()}};
    for (const auto& [second, route_changes] : phase.series) {
      series["second"].push_back(second);
      series["route_changes"].push_back(route_changes);
    }
    phases.push_back(std::move(json));
  }
  return phases;
}

void add_trials(Json& json, const Result& result, const rip::Run& run) {
  for (std::size_t phase = 0; phase < result.phases.size(); ++phase) {
    const TrialsOfPhase trials(run, phase);
    if (trials.begun().empty()) break;
    const std::optional<Spread> seconds = trials.converge_seconds();
    Json summary = phase_head(result, phase);
    summary["trials"] = trials.begun().size();
    summary["settled"] = trials.settled();
    summary["converge_seconds"] = seconds ? spread_json(*seconds) : Json();
    for_each_rip_figure(
        [&](const char* name, auto figure) { summary[name] = spread_json(trials.spread(figure)); });
    json["summary"].push_back(std::move(summary));
  }
  for (const rip::Trial& trial : run.trials) {
    Json phases = Json::array();
    for (const PhaseFigures& phase : trial.phases)
      phases.push_back(rip_figures_json(result, phase));
    json["trials"].push_back(
        {{"seed", trial.seed}, {"converged", converged(trial)}, {"phases", std::move(phases)}});
  }
}

}  // namespace

Json spread_json(const Spread& spread) {
  return {{"median", spread.median}, {"p95", spread.p95}, {"min", spread.min}, {"max", spread.max}};
}

Json rip_settings_json(const RipRuns& runs) {
  const rip::Options& options = runs.options;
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
          {"until_seconds", to_seconds(runs.result.until)},
          {"run_for_seconds", to_seconds(options.run_for)},
          {"stepped", options.stepped},
          {"trials", options.trials}};
}

void write_members(std::ostream& out, Json json, const Result& result, const RipRuns& runs) {
  json["model"] = "rip";
  json["infinity"] = runs.result.infinity;
  json["settings"] = rip_settings_json(runs);
  json["execution"] = {{"seconds", runs.result.seconds},
                       {"simulated_seconds", simulated_seconds(runs)},
                       {"threads", runs.result.threads},
                       {"isa", name_of(runs.result.isa)},
                       {"estimated_memory_bytes", runs.result.estimated_memory},
                       {"peak_memory_bytes", result.peak_memory}};
  add_verification(json, runs.verification);
  for (std::size_t phase = 0; phase < begun_phases(runs); ++phase) {
    json["verdicts"].push_back(phase_verdict(result, runs, phase));
  }
  json["cautions"] = cautions(result, runs);
  for (const rip::Run& run : runs.result.runs) {
    double seconds = 0;
    for (const rip::Trial& trial : run.trials) seconds += trial.seconds;
    Json member{{"policy", name_of(run.policy)},
                {"seconds", seconds},
                {"converged", std::ranges::all_of(run.trials, converged)},
                {"phases", first_trial_json(result, run.trials.front())}};
    if (run.trials.size() > 1) add_trials(member, result, run);
    json["runs"].push_back(std::move(member));
  }
  write_document(out, json);
}

}  // namespace dvbench::report
