#include <fmt/core.h>

#include <cmath>

#include "bench/report/common_parts.h"
#include "bench/report/numbers.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_writers.h"
#include "engine/units.h"
#include "generators/wording.h"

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
    page.heading(fmt::format("Phase {}: {}", phase, phase_heading(result, phase)));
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
    page.field(
        "Links",
        fmt::format("delay {:g} ms, {}{}", 1000 * to_seconds(options.delay),
                    options.spacing > rip::Time(0)
                        ? fmt::format("arrivals {} us apart, ", options.spacing.count())
                        : "",
                    options.loss > 0 ? fmt::format("loss {:g}%", 100 * options.loss) : "no loss"));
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

}  // namespace dvbench::report
