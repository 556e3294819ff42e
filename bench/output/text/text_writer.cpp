#include <fmt/core.h>

#include "bench/output/ensemble/ensemble_writers.h"
#include "bench/output/formats.h"
#include "bench/output/text/numbers.h"
#include "bench/output/text/phrases.h"
#include "bench/output/text/sections.h"
#include "bench/output/text/verdicts.h"
#include "bench/study/spec/values.h"
#include "engine/units.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

std::string timers_text(const rip::Options& options) {
  using rip::to_seconds;
  const rip::Timers& timers = options.timers;
  std::string text =
      fmt::format("period {} s, timeout {} s, garbage {} s", to_seconds(timers.period),
                  to_seconds(timers.timeout), to_seconds(timers.garbage));
  if (timers.hold_down > rip::Time(0)) {
    text += fmt::format(", hold-down {} s", to_seconds(timers.hold_down));
  }
  return fmt::format("{}{}; failures are found {}", text,
                     timers.triggered ? "" : ", no triggered updates",
                     options.detection == rip::Detection::kLink ? "at once" : "by silence");
}

std::string links_text(const rip::Options& options) {
  return fmt::format("delay {:g} ms, {}{}", 1000 * rip::to_seconds(options.delay),
                     options.spacing > rip::Time(0)
                         ? fmt::format("arrivals {} us apart, ", options.spacing.count())
                         : "",
                     options.loss > 0 ? fmt::format("loss {:g}%", 100 * options.loss) : "no loss");
}

void write_settings(TextLayout& layout, const Result& result) {
  layout.field("Network", result.ensemble ? ensemble_networks_text(result) : network_text(result));
  if (result.ensemble) layout.field("Seeds", ensemble_seeds_text(result));
  if (const std::string splits = splits_text(result); !splits.empty())
    layout.field("Split", splits);
  layout.field(result.policies.size() == 1 ? "Policy" : "Policies",
               joined(study::names_of(result.policies), ", ") +
                   (result.round_options.ties == Ties::kKeep ? "; ties keep the next hop" : ""));
  layout.field("Infinity", result.ensemble ? ensemble_infinity_text(result)
                                           : fmt::format("{}{}", result.infinity,
                                                         result.spec.infinity ? "" : " (auto)"));
  if (result.model == study::Model::kRounds) return;
  const rip::Options& options = result.rip_options;
  layout.field("RIP", options.stepped ? "stepped by hand" : timers_text(options));
  if (options.stepped || result.is_live()) return;
  layout.field("Links", links_text(options));
  if (options.trials == 1) return;
  if (result.ensemble) return layout.field("Trials", fmt::format("{} a run", options.trials));
  layout.field("Trials", fmt::format("{}, from seed {} on; figures are medians", options.trials,
                                     options.seed));
}

std::string time_text(const Result& result) {
  const study::Performance& performance = result.performance;
  const std::string time = duration_text(performance.seconds);
  if (const std::vector<double> times = result.repeated_seconds(); times.size() > 1) {
    const study::Spread spread = study::spread_of(times).value();
    return fmt::format("{}, the median of {} runs from {} to {}", time, times.size(),
                       duration_text(spread.min), duration_text(spread.max));
  }
  if (result.model == study::Model::kRip && !result.rip_options.stepped && !result.ensemble) {
    return fmt::format("{}, for {} simulated seconds", time,
                       seconds_text(performance.simulated_seconds));
  }
  return performance.resumed ? time + ", with the time before the checkpoint" : time;
}

std::string speed_text(const Result& result) {
  const auto rate = [&](std::uint64_t count, std::string_view unit) {
    return fmt::format("{} {}/s",
                       magnitude(static_cast<double>(count) / result.performance.seconds), unit);
  };
  const std::string work = ", " + rate(result.performance.relaxations, "relaxations");
  if (result.ensemble) return rate(result.ensemble->runs.size(), "runs") + work;
  if (result.sweep) return rate(result.sweep->failures.size(), "failures") + work;
  // Routes are counted once, however many policies and phases go on to change them.
  const auto& phases = result.runs.front().trials.front().phases;
  return rate(phases.empty() ? 0 : phases.front().count("reachable"), "routes") + work;
}

std::string engine_text(const Result& result) {
  const study::Performance& performance = result.performance;
  std::string text = fmt::format(
      "{}{}, {}", performance.ranks > 1 ? fmt::format("{} ranks of ", performance.ranks) : "",
      counted(performance.threads, "thread"), name_of(performance.isa));
  if (result.model == study::Model::kRip || result.ensemble) return text;
  const std::string lanes = fmt::format("{}-bit lanes", performance.lane_bits);
  if (performance.kernel == Kernel::kLanes) return text + ", " + lanes;
  if (result.phases.size() > 1 || result.sweep) {
    return fmt::format("{}, {} and then {}", text, name_of(performance.kernel), lanes);
  }
  return text + (performance.kernel == Kernel::kBits ? ", one bit a destination"
                                                     : ", one destination at a time");
}

std::string verification_text(const Verification& verification) {
  if (verification.fault) return "FAILED: " + *verification.fault;
  if (verification.routes == 0) return "nothing, since nothing converged";
  return fmt::format("all {} agree with Dijkstra", counted(verification.routes, "route"));
}

void write_performance(TextLayout& layout, const Result& result) {
  layout.gap();
  layout.field("Time", time_text(result));
  if (result.model == study::Model::kRounds) layout.field("Speed", speed_text(result));
  layout.field("Memory", fmt::format("{} at the peak{}", bytes_text(result.performance.peak_memory),
                                     result.performance.ranks > 1 ? ", on rank 0" : ""));
  layout.field("Engine", engine_text(result));
  if (result.verification) layout.field("Verified", verification_text(*result.verification));
}

}  // namespace

void write_text(std::ostream& out, const Result& result, const Style& style) {
  TextLayout layout(out, style.colour);
  if (result.scaling) return write_scaling(out, layout, *result.scaling);
  const study::Verdict verdict = study::judge(result);
  write_settings(layout, result);
  if (result.ensemble) {
    write_ensemble(layout, result);
  } else if (result.sweep) {
    write_sweep(layout, result);
  } else if (result.is_live()) {
    write_live(layout, result, verdict);
  } else {
    write_phases(layout, result, verdict);
  }
  const std::vector<std::string> notes = cautions(result, verdict);
  if (!notes.empty()) layout.gap();
  for (const std::string& note : notes) layout.field("Note", spell_options(note, style.spelling));
  if (!result.is_live()) write_performance(layout, result);
  write_routes(layout, result.views, result.names);
}

}  // namespace dvbench::output
