#include <fmt/core.h>

#include <algorithm>

#include "bench/report/common_parts.h"
#include "bench/report/live_writers.h"
#include "bench/report/numbers.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_writers.h"
#include "bench/report/statistics.h"
#include "bench/report/sweep_summary.h"
#include "bench/report/writers.h"
#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

// With a sample of destinations, the true figure is at least this.
std::string rounds_cell(const RoundSettings& settings, std::uint64_t rounds) {
  if (rounds > settings.options.max_rounds) return "> " + grouped(settings.options.max_rounds);
  return (settings.is_sample() ? ">= " : "") + grouped(rounds);
}

void write_settings(Page& page, const RoundSettings& settings, Cost infinity) {
  const RunOptions& options = settings.options;
  write_protocol(page, options.policies,
                 options.ties == Ties::kKeep ? "; ties keep the next hop" : "", infinity,
                 !options.infinity);
}

void write_cold_start(Page& page, const RoundRuns& runs) {
  const PhaseResult& phase = runs.result.runs.front().phases.front();
  page.gap();
  page.field("Converged", fmt::format("in {}{}", runs.is_sample() ? "at least " : "",
                                      counted(phase.rounds, "round")));
  page.field("Routes",
             fmt::format("{}, after {}; peak cost {}", grouped(phase.reachable),
                         counted(phase.route_changes, "change"), grouped(phase.peak_cost)));
  page.field("Updates", fmt::format("{}, carrying {} entries",
                                    phase.messages ? grouped(*phase.messages) : "not counted",
                                    grouped(phase.entries)));
}

void write_phase(Page& page, const Result& result, const RoundRuns& runs, std::size_t index) {
  page.heading(fmt::format("Phase {}: {}", index, phase_heading(result, index)));
  Rows rows{{"policy", "rounds", "updates", "entries", "looped", "loop rounds", "peak cost"}};
  for (const PolicyResult& run : runs.result.runs) {
    if (index >= run.phases.size()) continue;
    const PhaseResult& phase = run.phases[index];
    rows.push_back({std::string(name_of(run.policy)), rounds_cell(runs, phase.rounds),
                    phase.messages ? grouped(*phase.messages) : "-", grouped(phase.entries),
                    grouped(phase.looped_destinations), grouped(phase.loop_rounds),
                    grouped(phase.peak_cost)});
  }
  if (rows.size() > 1) page.table(rows);
  if (index > 0 || rows.size() == 1) page.paragraph(phase_verdict(result, runs, index), 2);
}

std::string relaxation_rate(const Execution& execution) {
  return magnitude(static_cast<double>(execution.relaxations) / execution.seconds) +
         " relaxations/s";
}

void write_execution(Page& page, const Result& result, const RoundSettings& settings,
                     const Execution& execution) {
  page.field("Memory", bytes_text(result.peak_memory) +
                           (settings.ranks > 1 ? " at the peak, on rank 0" : " at the peak"));
  std::string kernel = fmt::format("{}-bit lanes", execution.lane_bits);
  if (execution.kernel == Kernel::kBits) {
    const bool only_cold = result.phases.size() == 1 && !std::holds_alternative<Sweep>(result.body);
    kernel = only_cold ? "one bit a destination" : "bits and then " + kernel;
  }
  page.field("Engine",
             fmt::format("{}{}, {}, {}",
                         settings.ranks > 1 ? fmt::format("{} ranks of ", settings.ranks) : "",
                         counted(execution.threads, "thread"), name_of(execution.isa), kernel));
  write_verification(page, settings.verification);
}

std::string time_text(const Result& result, const RoundSettings& settings,
                      const Execution& execution) {
  if (const std::vector<double> times = result.repeated_seconds(); times.size() > 1) {
    return fmt::format("{}, the median of {} runs from {} to {}", duration_text(median(times)),
                       times.size(), duration_text(percentile(times, 0)),
                       duration_text(percentile(times, 1)));
  }
  return duration_text(execution.seconds) +
         (settings.resumed ? ", with the time before the checkpoint" : "");
}

void write_speed(Page& page, const Result& result, const RoundRuns& runs) {
  const Execution& execution = runs.result.execution;
  page.field("Time", time_text(result, runs, execution));
  // Routes are counted once, however many policies and phases go on to change them.
  const auto& phases = runs.result.runs.front().phases;
  const double routes = phases.empty() ? 0 : static_cast<double>(phases.front().reachable);
  page.field("Speed", fmt::format("{} routes/s, {}", magnitude(routes / execution.seconds),
                                  relaxation_rate(execution)));
}

void write_body(Page& page, const Result& result, const RoundRuns& runs) {
  write_settings(page, runs, runs.result.infinity);
  const std::size_t finished = finished_phases(runs);
  if (result.phases.size() == 1 && runs.result.runs.size() == 1 && finished == 1) {
    write_cold_start(page, runs);
  } else {
    for (std::size_t index = 0; index < std::min(finished + 1, result.phases.size()); ++index) {
      write_phase(page, result, runs, index);
    }
  }
  write_cautions(page, cautions(result, runs));
  page.gap();
  write_speed(page, result, runs);
  write_execution(page, result, runs, runs.result.execution);
}

void write_policy_summaries(Page& page, const Sweep& sweep) {
  page.heading("Rounds to converge, and the share of failures that loop or count to infinity");
  Rows rows{{"policy", "median", "95th percentile", "worst", "loop", "count"}};
  for (const PolicySummary& summary : summarise(sweep)) {
    const auto share = [&](std::uint64_t part) {
      return (summary.unconverged == 0 ? "" : ">= ") +
             percent(static_cast<double>(part) / static_cast<double>(summary.failures));
    };
    rows.push_back({std::string(name_of(summary.policy)), rounds_cell(sweep, summary.median_rounds),
                    rounds_cell(sweep, summary.p95_rounds),
                    rounds_cell(sweep, summary.worst_rounds), share(summary.looping),
                    share(summary.counting)});
  }
  page.table(rows);
}

void write_worst_failures(Page& page, const Result& result, const Sweep& sweep) {
  page.heading("The worst failures, in rounds");
  Rows rows{policy_names(sweep.options.policies)};
  rows.front().insert(rows.front().begin(), "failure");
  for (const std::size_t first : worst_failures(sweep, 10)) {
    rows.push_back({labelled_event(sweep.result.rows[first].failure, result.names)});
    for (std::size_t policy = 0; policy < sweep.options.policies.size(); ++policy) {
      const FailureResult& row = sweep.result.rows[first + policy];
      rows.back().push_back(row.converged ? rounds_cell(sweep, row.rounds)
                                          : "> " + grouped(sweep.options.max_rounds));
    }
  }
  page.table(rows);
}

void write_body(Page& page, const Result& result, const Sweep& sweep) {
  write_settings(page, sweep, sweep.result.infinity);
  const std::uint64_t failures = sweep.result.rows.size() / sweep.options.policies.size();
  const std::string all =
      counted(sweep.possible_failures,
              names_a_link(sweep.result.rows.front().failure.kind) ? "link" : "router");
  page.field("Failures", failures < sweep.possible_failures
                             ? fmt::format("a sample of {} of the {}", grouped(failures), all)
                             : "each of " + all);
  write_policy_summaries(page, sweep);
  write_worst_failures(page, result, sweep);
  write_cautions(page, cautions(result, sweep));
  const Execution& execution = sweep.result.execution;
  page.gap();
  page.field("Time", time_text(result, sweep, execution));
  page.field("Speed", fmt::format("{} failures/s, {}",
                                  magnitude(static_cast<double>(failures) / execution.seconds),
                                  relaxation_rate(execution)));
  write_execution(page, result, sweep, execution);
}

}  // namespace

void write_text(Page& page, const Result& result) {
  page.field("Network", network_text(result));
  std::visit([&](const auto& body) { write_body(page, result, body); }, result.body);
  write_route_views(page, result.views, result.names);
}

}  // namespace dvbench::report
