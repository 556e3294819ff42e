#include <fmt/core.h>

#include <algorithm>

#include "bench/output/text/numbers.h"
#include "bench/output/text/phrases.h"
#include "bench/output/text/sections.h"
#include "bench/output/text/verdicts.h"
#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

using study::PhaseTrials;

// The figures that text has room for.
struct TextColumn {
  std::string_view figure;
  std::string_view title;
};

constexpr auto kRoundText = std::to_array<TextColumn>({{"rounds", "rounds"},
                                                       {"outage", "outage"},
                                                       {"messages", "updates"},
                                                       {"entries", "entries"},
                                                       {"signals", "signals"},
                                                       {"looped_destinations", "looped"},
                                                       {"loop_rounds", "loop rounds"},
                                                       {"peak_cost", "peak"}});
constexpr auto kRipText = std::to_array<TextColumn>({{"converge_seconds", "seconds"},
                                                     {"undelivered_route_seconds", "outage"},
                                                     {"packets", "packets"},
                                                     {"bytes", "bytes"},
                                                     {"entries", "entries"},
                                                     {"route_changes", "changes"},
                                                     {"looped_destinations", "looped"},
                                                     {"loop_seconds", "loop s"},
                                                     {"counting_destinations", "counting"}});

std::vector<TextColumn> text_columns(const Result& result) {
  std::vector<TextColumn> columns(kRoundText.begin(), kRoundText.end());
  if (result.model == study::Model::kRip) columns.assign(kRipText.begin(), kRipText.end());
  const bool signals = std::ranges::any_of(
      result.policies, [](Policy policy) { return traits_of(policy).loop_free; });
  std::erase_if(columns, [&](TextColumn column) {
    return (column.figure == "signals" && !signals) ||
           (column.figure.ends_with("_seconds") && result.rip_options.stepped);
  });
  return columns;
}

// A column is left out if its figure was not recorded.
Rows figure_rows(const Result& result, const std::vector<study::PolicyRun>& runs,
                 std::size_t phase) {
  std::vector<TextColumn> columns = text_columns(result);
  std::erase_if(columns, [&](TextColumn column) {
    return std::ranges::all_of(runs, [&](const study::PolicyRun& run) {
      return std::holds_alternative<study::NotRecorded>(
          PhaseTrials(run, phase).median(column.figure));
    });
  });
  Rows rows{{"policy"}};
  for (const TextColumn& column : columns) rows.front().emplace_back(column.title);
  for (const study::PolicyRun& run : runs) {
    const PhaseTrials trials(run, phase);
    if (trials.records().empty()) continue;
    rows.push_back({std::string(name_of(run.policy))});
    for (const TextColumn& column : columns) {
      rows.back().push_back(figure_text(result, column.figure, trials.median(column.figure)));
    }
  }
  return rows;
}

Rows spread_rows(const Result& result, std::size_t phase) {
  Rows rows{{"seconds", "median", "95th percentile", "least", "most", "settled"}};
  for (const study::PolicyRun& run : result.runs) {
    const PhaseTrials trials(run, phase);
    const std::optional<study::Spread> seconds = trials.spread(result.figures().duration);
    if (!seconds || run.trials.size() == 1) continue;
    rows.push_back(
        {std::string(name_of(run.policy)), seconds_text(seconds->median),
         seconds_text(seconds->p95), seconds_text(seconds->min), seconds_text(seconds->max),
         fmt::format("{} of {}", trials.ending_in(study::Ending::kSettled), run.trials.size())});
  }
  return rows;
}

bool is_one_cold_start(const Result& result, const study::Verdict& verdict) {
  const study::PolicyVerdict& first = verdict.phases.front().policies.front();
  return result.phases.size() == 1 && result.runs.size() == 1 && first.trials == 1 &&
         first.settled == 1 && result.rip_options.loss == 0;
}

void write_cold_start(TextLayout& layout, const Result& result) {
  const Record& phase = result.runs.front().trials.front().phases.front();
  const auto text = [&](std::string_view name) { return figure_text(result, name, phase[name]); };
  const bool timed = result.model == study::Model::kRip;
  layout.gap();
  layout.field("Converged", timed ? fmt::format("in {} simulated seconds", text("converge_seconds"))
                                  : fmt::format("in {}{}", result.sample() ? "at least " : "",
                                                counted(phase.count("rounds"), "round")));
  layout.field("Routes",
               fmt::format("{}, after {}; peak cost {}", text("reachable"),
                           counted(phase.count("route_changes"), "change"), text("peak_cost")));
  if (timed) {
    layout.field("Packets", fmt::format("{}, carrying {} entries in {}", text("packets"),
                                        text("entries"), text("bytes")));
  } else {
    layout.field("Updates", fmt::format("{}, carrying {} entries",
                                        phase.number("messages") ? text("messages") : "not counted",
                                        text("entries")));
  }
}

void write_units(TextLayout& layout, const Result& result) {
  layout.gap();
  layout.field("Units",
               fmt::format("{}Outage is traffic lost, in {}: how long a packet would not have "
                           "arrived, summed over the routes that remain.",
                           result.model == study::Model::kRip ? "Seconds are simulated. " : "",
                           loss_unit(result)));
}

}  // namespace

void write_phases(TextLayout& layout, const Result& result, const study::Verdict& verdict) {
  if (is_one_cold_start(result, verdict)) return write_cold_start(layout, result);
  const bool timed = result.model == study::Model::kRip;
  bool shows_loss = false;
  for (const study::PhaseVerdict& phase : verdict.phases) {
    if (result.rip_options.stepped && phase.number == 0) continue;
    layout.heading(fmt::format("Phase {}: {}", phase.number, phase_heading(result, phase.number)));
    const Rows figures = figure_rows(result, result.runs, phase.number);
    shows_loss |= std::ranges::count(figures.front(), "outage") != 0;
    for (const Rows& rows : {figures, spread_rows(result, phase.number)}) {
      if (rows.size() > 1) layout.table(rows);
    }
    // In rounds, every policy has the same cold start.
    if (timed || phase.number > 0 || figures.size() == 1) {
      layout.paragraph(verdict_text(result, phase), 2);
    }
  }
  if (const Rows totals = figure_rows(result, verdict.totals, 0); totals.size() > 1) {
    layout.heading(fmt::format("Totals of phases 1 to {}", result.phases.size() - 1));
    layout.table(totals);
  }
  if (shows_loss) write_units(layout, result);
}

}  // namespace dvbench::output
