#include "bench/report/live_writers.h"

#include <fmt/core.h>

#include "bench/report/common_parts.h"
#include "bench/report/escape.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_writers.h"
#include "generators/wording.h"

namespace dvbench::report {
namespace {

// A measured phase beside the model's trials of it.
struct Comparison {
  Comparison(const LiveRuns& runs, std::size_t run, std::size_t phase)
      : policy(name_of(runs.model.result.runs[run].policy)), measured(runs.measured[run][phase]) {
    const TrialsOfPhase trials(runs.model.result.runs[run], phase);
    if (measured.ending == rip::Ending::kSettled) seconds = measured.converge_seconds;
    model_seconds = trials.converge_seconds();
    if (!trials.begun().empty()) model_packets = trials.spread(&rip::PhaseFigures::packets);
  }

  std::string policy;
  const MeasuredPhase& measured;
  std::optional<double> seconds;
  std::optional<Spread> model_seconds;
  std::optional<Spread> model_packets;
};

std::vector<std::string> comparison_row(const Comparison& comparison) {
  const auto range = [](const std::optional<Spread>& spread, const auto& text) {
    return spread ? fmt::format("{} to {}", text(spread->min), text(spread->max)) : "-";
  };
  const auto whole = [](double count) { return grouped(static_cast<std::uint64_t>(count)); };
  return {comparison.policy,
          comparison.seconds ? seconds_text(*comparison.seconds)
                             : std::string(name_of(comparison.measured.ending)),
          range(comparison.model_seconds, seconds_text),
          grouped(comparison.measured.packets),
          range(comparison.model_packets, whole),
          grouped(comparison.measured.reachable),
          grouped(comparison.measured.cost_sum)};
}

void write_live_phase(Page& page, const Result& result, const LiveRuns& runs, std::size_t phase) {
  std::vector<Comparison> comparisons;
  for (std::size_t run = 0; run < runs.measured.size(); ++run) {
    if (phase < runs.measured[run].size()) comparisons.emplace_back(runs, run, phase);
  }
  if (comparisons.empty()) return;
  page.heading(fmt::format("Phase {}: {}", phase, phase_heading(result, phase)));
  Rows rows{{"policy", "seconds", "model", "packets", "model", "routes", "cost sum"}};
  for (const Comparison& comparison : comparisons) rows.push_back(comparison_row(comparison));
  page.table(rows);
  if (!runs.sent_packets) return;
  for (const Comparison& comparison : comparisons) {
    if (comparisons.size() > 1) page.paragraph(fmt::format("Under {}:", comparison.policy), 2);
    if (comparison.measured.journey) {
      write_journey(page, *comparison.measured.journey);
    } else {
      page.field("  Packet", "not sent, since its first router is down");
    }
  }
}

std::string spread_fields(const std::optional<Spread>& spread) {
  return spread ? fmt::format(",{},{},{}", spread->min, spread->median, spread->max) : ",,,";
}

}  // namespace

void write_journey(Page& page, const Journey& journey) {
  const auto leg_text = [&](const Journey::Leg& leg, bool last) {
    const std::string path = joined(leg.path, " -> ");
    return last && journey.dropped ? fmt::format("{}, dropped: {}", path, *journey.dropped)
                                   : fmt::format("{}, cost {}", path, grouped(leg.cost));
  };
  page.field("  Packet", leg_text(journey.there, journey.back.path.empty()));
  if (!journey.back.path.empty()) page.field("  Reply", leg_text(journey.back, true));
}

Json journey_json(const Journey& journey) {
  const auto leg_json = [](const Journey::Leg& leg) {
    return leg.path.empty() ? Json() : Json{{"path", leg.path}, {"cost", leg.cost}};
  };
  return {{"id", journey.id},
          {"there", leg_json(journey.there)},
          {"back", leg_json(journey.back)},
          {"dropped", journey.dropped ? Json(*journey.dropped) : Json()}};
}

void write_body(Page& page, const Result& result, const LiveRuns& runs) {
  write_rip_settings(page, runs.model);
  page.field("Measured", fmt::format("a process for each router, over UDP on loopback; beside it, "
                                     "the range of the RIP model in {}",
                                     counted(runs.model.options.trials, "trial")));
  for (std::size_t phase = 0; phase < result.phases.size(); ++phase) {
    write_live_phase(page, result, runs, phase);
  }
  if (const std::uint64_t lost = most_beyond_infinity(runs.model); lost != 0) {
    write_cautions(page, {infinity_caution(result, runs.model.result.infinity, lost)});
  }
}

void write_members(std::ostream& out, Json json, const Result& result, const LiveRuns& runs) {
  const auto or_null = [](const std::optional<Spread>& spread) {
    return spread ? spread_json(*spread) : Json();
  };
  json["model"] = "live";
  json["infinity"] = runs.model.result.infinity;
  json["settings"] = rip_settings_json(runs.model);
  for (std::size_t run = 0; run < runs.measured.size(); ++run) {
    Json phases = Json::array();
    for (std::size_t index = 0; index < runs.measured[run].size(); ++index) {
      const Comparison comparison(runs, run, index);
      const MeasuredPhase& measured = comparison.measured;
      Json phase = phase_head(result, index);
      phase.update({{"ending", name_of(measured.ending)},
                    {"converge_seconds", comparison.seconds ? Json(*comparison.seconds) : Json()},
                    {"packets", measured.packets},
                    {"bytes", measured.bytes},
                    {"route_changes", measured.route_changes},
                    {"reachable", measured.reachable},
                    {"cost_sum", measured.cost_sum},
                    {"model",
                     {{"converge_seconds", or_null(comparison.model_seconds)},
                      {"packets", or_null(comparison.model_packets)}}}});
      if (runs.sent_packets) {
        phase["journey"] = measured.journey ? journey_json(*measured.journey) : Json();
      }
      phases.push_back(std::move(phase));
    }
    json["runs"].push_back(
        {{"policy", name_of(runs.model.result.runs[run].policy)},
         {"converged", runs.measured[run].back().ending != rip::Ending::kUnsettled},
         {"phases", std::move(phases)}});
  }
  write_document(out, json);
}

void write_rows(std::ostream& out, const Result& result, const LiveRuns& runs) {
  out << "policy,phase,events,ending,converge_seconds,packets,bytes,route_changes,reachable,"
         "cost_sum,"
         "model_seconds_min,model_seconds_median,model_seconds_max,model_packets_min,"
         "model_packets_median,model_packets_max,routers,links,cost_scale,infinity\n";
  for (std::size_t run = 0; run < runs.measured.size(); ++run) {
    for (std::size_t index = 0; index < runs.measured[run].size(); ++index) {
      const Comparison comparison(runs, run, index);
      const MeasuredPhase& measured = comparison.measured;
      out << fmt::format(
          "{},{},{},{},{},{},{},{},{},{}{}{},{},{},{},{}\n", comparison.policy, index,
          csv_field(phase_title(result, index)), name_of(measured.ending),
          comparison.seconds ? fmt::format("{:.6f}", *comparison.seconds) : "", measured.packets,
          measured.bytes, measured.route_changes, measured.reachable, measured.cost_sum,
          spread_fields(comparison.model_seconds), spread_fields(comparison.model_packets),
          result.network.routers, result.network.links, result.network.cost_scale,
          runs.model.result.infinity);
    }
  }
}

}  // namespace dvbench::report
