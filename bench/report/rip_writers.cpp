#include "bench/report/rip_writers.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/report/common_parts.h"
#include "bench/report/escape.h"
#include "bench/report/numbers.h"
#include "bench/report/phrases.h"
#include "bench/report/route_json.h"
#include "engine/units.h"

namespace dvbench::report {
namespace {

using rip::PhaseFigures;
using rip::to_seconds;

std::string timers_text(const rip::Timers& timers) {
  std::string text =
      fmt::format("period {} s, timeout {} s, garbage {} s", to_seconds(timers.period),
                  to_seconds(timers.timeout), to_seconds(timers.garbage));
  if (timers.hold_down > rip::Time(0)) {
    text += fmt::format(", hold-down {} s", to_seconds(timers.hold_down));
  }
  return timers.triggered ? text : text + ", no triggered updates";
}

std::uint64_t whole_median(const TrialsOfPhase& trials, std::uint64_t PhaseFigures::*figure) {
  return static_cast<std::uint64_t>(std::llround(trials.spread(figure).median));
}

void write_only_phase(Page& page, const PhaseFigures& phase) {
  page.gap();
  page.field("Converged",
             fmt::format("in {} simulated seconds", seconds_text(phase.converge_seconds)));
  page.field("Routes",
             fmt::format("{}, after {}; peak cost {}", grouped(phase.reachable),
                         counted(phase.route_changes, "change"), grouped(phase.peak_cost)));
  page.field("Packets", fmt::format("{}, carrying {} entries in {}", grouped(phase.packets),
                                    grouped(phase.entries), bytes_text(phase.bytes)));
  page.field("Outage", seconds_text(phase.outage_route_seconds) + " route-seconds");
}

Rows figure_rows(const RipRuns& runs, std::size_t phase) {
  Rows rows{{"policy", "seconds", "packets", "bytes", "entries", "changes", "looped", "loop s",
             "counting", "outage"}};
  for (const rip::Run& run : runs.result.runs) {
    const TrialsOfPhase trials(run, phase);
    if (trials.begun().empty()) continue;
    const auto count = [&](auto figure) { return grouped(whole_median(trials, figure)); };
    const std::optional<Spread> seconds = trials.converge_seconds();
    rows.push_back({std::string(name_of(run.policy)), seconds ? seconds_text(seconds->median) : "-",
                    count(&PhaseFigures::packets),
                    bytes_text(whole_median(trials, &PhaseFigures::bytes)),
                    count(&PhaseFigures::entries), count(&PhaseFigures::route_changes),
                    count(&PhaseFigures::looped_destinations),
                    seconds_text(trials.spread(&PhaseFigures::loop_seconds).median),
                    count(&PhaseFigures::counting_destinations),
                    seconds_text(trials.spread(&PhaseFigures::outage_route_seconds).median)});
  }
  if (!runs.options.stepped) return rows;
  for (auto& row : rows) row = {row[0], row[2], row[3], row[4], row[5], row[6], row[8]};
  return rows;
}

Rows spread_rows(const RipRuns& runs, std::size_t phase) {
  Rows rows{{"seconds", "median", "95th percentile", "least", "most", "settled"}};
  for (const rip::Run& run : runs.result.runs) {
    const TrialsOfPhase trials(run, phase);
    const std::optional<Spread> seconds = trials.converge_seconds();
    if (!seconds) continue;
    rows.push_back({std::string(name_of(run.policy)), seconds_text(seconds->median),
                    seconds_text(seconds->p95), seconds_text(seconds->min),
                    seconds_text(seconds->max),
                    fmt::format("{} of {}", trials.settled(), run.trials.size())});
  }
  return rows;
}

void write_rip_phases(Page& page, const Result& result, const RipRuns& runs) {
  for (std::size_t phase = 0; phase < begun_phases(runs); ++phase) {
    if (runs.options.stepped && phase == 0) continue;
    page.heading(fmt::format("Phase {}: {}", phase, phase_title(result, phase)));
    page.table(figure_rows(runs, phase));
    if (const Rows spreads = spread_rows(runs, phase);
        runs.options.trials > 1 && spreads.size() > 1) {
      page.table(spreads);
    }
    const std::string verdict = phase_verdict(result, runs, phase);
    if (!verdict.empty()) page.paragraph(verdict, 2);
  }
  if (runs.options.stepped) return;
  page.gap();
  page.field("Units",
             "Seconds are simulated. Outage is the route-seconds for which a reachable "
             "destination had no route.");
}

double simulated_seconds(const RipRuns& runs) {
  double seconds = 0;
  for (const rip::Run& run : runs.result.runs) {
    for (const rip::Trial& trial : run.trials) {
      seconds += trial.phases.back().start_seconds + trial.phases.back().duration_seconds;
    }
  }
  return seconds;
}

Json rip_figures_json(const Result& result, const PhaseFigures& phase) {
  const bool settled = phase.ending == rip::Ending::kSettled;
  Json json{{"ending", name_of(phase.ending)},
            {"converge_seconds", settled ? Json(phase.converge_seconds) : Json()}};
  for_each_rip_figure([&](const char* name, auto figure) { json[name] = phase.*figure; });
  json["counting_toward"] = names_json(phase.counting_examples, result.names);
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

void write_rip_settings(Page& page, const RipRuns& runs) {
  const rip::Options& options = runs.options;
  write_protocol(page, options.policies, "", runs.result.infinity, !options.infinity);
  page.field("RIP", options.stepped
                        ? "stepped by hand"
                        : fmt::format("{}; failures are found {}", timers_text(options.timers),
                                      options.detection == rip::Detection::kLink ? "at once"
                                                                                 : "by silence"));
}

void write_body(Page& page, const Result& result, const RipRuns& runs) {
  const rip::Options& options = runs.options;
  write_rip_settings(page, runs);
  if (!options.stepped) {
    page.field("Links", fmt::format("delay {:g} ms, {}", 1000 * to_seconds(options.delay),
                                    options.loss > 0 ? fmt::format("loss {:g}%", 100 * options.loss)
                                                     : "no loss"));
  }
  if (options.trials > 1) {
    page.field("Trials", fmt::format("{}, from seed {} on; figures are medians", options.trials,
                                     options.seed));
  }
  const PhaseFigures& first = runs.result.runs.front().trials.front().phases.front();
  if (result.phases.size() == 1 && runs.result.runs.size() == 1 && options.trials == 1 &&
      first.ending == rip::Ending::kSettled && options.loss == 0) {
    write_only_phase(page, first);
  } else {
    write_rip_phases(page, result, runs);
  }
  write_cautions(page, cautions(result, runs));
  page.gap();
  page.field("Time", duration_text(runs.result.seconds) +
                         (options.stepped ? ""
                                          : fmt::format(", for {} simulated seconds",
                                                        seconds_text(simulated_seconds(runs)))));
  page.field("Memory", bytes_text(result.peak_memory) + " at the peak");
  page.field("Engine", fmt::format("{}, {}", counted(runs.result.threads, "thread"),
                                   name_of(runs.result.isa)));
  write_verification(page, runs.verification);
}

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

void write_rows(std::ostream& out, const Result& result, const RipRuns& runs) {
  out << "policy,seed,phase,events,ending,converge_seconds";
  for_each_rip_figure([&](const char* name, auto) { out << ',' << name; });
  out << ",routers,links,cost_scale,infinity,seconds\n";
  for (const rip::Run& run : runs.result.runs) {
    for (const rip::Trial& trial : run.trials) {
      for (std::size_t index = 0; index < trial.phases.size(); ++index) {
        const PhaseFigures& phase = trial.phases[index];
        out << fmt::format("{},{},{},{},{},", name_of(run.policy), trial.seed, index,
                           csv_field(phase_title(result, index)), name_of(phase.ending));
        if (phase.ending == rip::Ending::kSettled) out << fmt::format("{}", phase.converge_seconds);
        for_each_rip_figure(
            [&](const char*, auto figure) { out << fmt::format(",{}", phase.*figure); });
        out << fmt::format(",{},{},{},{},{:.6f}\n", result.network.routers, result.network.links,
                           result.network.cost_scale, runs.result.infinity, trial.seconds);
      }
    }
  }
}

}  // namespace dvbench::report
