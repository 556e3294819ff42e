#include <fmt/core.h>

#include "bench/output/text/numbers.h"
#include "bench/output/text/phrases.h"
#include "bench/output/text/sections.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

// A measured phase, beside the range of the model's trials of it.
std::vector<std::string> live_row(const Result& result, std::size_t run, std::size_t phase) {
  const Record& measured = result.runs[run].trials.front().phases[phase];
  const auto text = [&](std::string_view name) {
    return figure_text(result, name, measured[name]);
  };
  const auto range = [&](std::string_view name, const auto& text_of) {
    const auto spread = study::PhaseTrials(result.predicted[run], phase).spread(name);
    return spread ? fmt::format("{} to {}", text_of(spread->min), text_of(spread->max)) : "-";
  };
  const auto whole = [](double count) { return grouped(static_cast<std::uint64_t>(count)); };
  return {std::string(name_of(result.policies[run])),
          measured.ending == study::Ending::kSettled ? text("converge_seconds")
                                                     : std::string(name_of(measured.ending)),
          range("converge_seconds", seconds_text),
          text("packets"),
          range("packets", whole),
          text("reachable"),
          text("cost_sum")};
}

void write_live_phase(TextLayout& layout, const Result& result, const study::PhaseVerdict& phase) {
  layout.heading(fmt::format("Phase {}: {}", phase.number, phase_heading(result, phase.number)));
  std::vector<std::size_t> runs;
  Rows rows{{"policy", "seconds", "model", "packets", "model", "routes", "cost sum"}};
  for (std::size_t run = 0; run < result.runs.size(); ++run) {
    if (phase.policies[run].measured == 0) continue;
    runs.push_back(run);
    rows.push_back(live_row(result, run, phase.number));
  }
  layout.table(rows);
  if (result.spec.wanted.path_ends.empty()) return;
  for (const std::size_t run : runs) {
    if (runs.size() > 1)
      layout.paragraph(fmt::format("Under {}:", name_of(result.policies[run])), 2);
    if (const auto& journey = result.runs[run].trials.front().phases[phase.number].journey) {
      write_journey(layout, *journey);
    } else {
      layout.field("  Packet", "not sent, since its first router is down");
    }
  }
}

}  // namespace

void write_journey(TextLayout& layout, const study::Journey& journey) {
  const auto leg_text = [&](const study::Journey::Leg& leg, bool last) {
    const std::string path = joined(leg.path, " -> ");
    return last && journey.dropped ? fmt::format("{}, dropped: {}", path, *journey.dropped)
                                   : fmt::format("{}, cost {}", path, grouped(leg.cost));
  };
  layout.field("  Packet", leg_text(journey.there, journey.back.path.empty()));
  if (!journey.back.path.empty()) layout.field("  Reply", leg_text(journey.back, true));
}

void write_live(TextLayout& layout, const Result& result, const study::Verdict& verdict) {
  layout.field("Measured", fmt::format("a process for each router, over UDP on loopback; beside "
                                       "it, the range of the RIP model in {}",
                                       counted(result.rip_options.trials, "trial")));
  for (const study::PhaseVerdict& phase : verdict.phases) write_live_phase(layout, result, phase);
}

}  // namespace dvbench::output
