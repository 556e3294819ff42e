#include <fmt/core.h>

#include <utility>

#include "bench/report/common_parts.h"
#include "bench/report/json.h"
#include "bench/report/live_writers.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_writers.h"
#include "bench/report/route_json.h"
#include "bench/report/statistics.h"
#include "bench/report/sweep_summary.h"
#include "bench/report/writers.h"
#include "generators/formats/event_reader.h"

namespace dvbench::report {
namespace {

Json topology_json(const NetworkSummary& network) {
  Json json{
      {"routers", network.routers}, {"links", network.links}, {"cost_scale", network.cost_scale}};
  if (const auto* recipe = std::get_if<Recipe>(&network.source)) {
    json["family"] = recipe->family;
    if (takes_degree(recipe->family)) json["degree"] = recipe->degree;
  } else {
    const auto& [path, sha256] = std::get<InputFile>(network.source);
    json["input"] = {{"path", path}, {"sha256", sha256}};
  }
  if (network.costs) json["costs"] = {network.costs->lowest, network.costs->highest};
  json["notes"] = network.notes;
  return json;
}

void add_round_settings(Json& json, const Result& result, const RoundSettings& settings,
                        Cost infinity, const Execution& execution) {
  const RunOptions& options = settings.options;
  json["model"] = "rounds";
  json["infinity"] = infinity;
  json["settings"] = {{"auto_infinity", !options.infinity},
                      {"ties", name_of(options.ties)},
                      {"timeout_rounds", options.timeout_rounds},
                      {"max_rounds", options.max_rounds}};
  if (settings.is_sample()) {
    json["sample"] = {{"destinations", options.destinations.size()},
                      {"of", result.network.routers},
                      {"rounds_is_lower_bound", true}};
  }
  json["execution"] = {{"seconds", execution.seconds},
                       {"relaxations", execution.relaxations},
                       {"threads", execution.threads},
                       {"ranks", settings.ranks},
                       {"isa", name_of(execution.isa)},
                       {"kernel", name_of(execution.kernel)},
                       {"tile_width", execution.tile_width},
                       {"lane_bits", execution.lane_bits},
                       {"estimated_memory_bytes", execution.estimated_memory},
                       {"peak_memory_bytes", result.peak_memory},
                       {"resumed", settings.resumed}};
  for (const auto& [seconds, bytes] : settings.rank_loads) {
    json["execution"]["rank_loads"].push_back({{"seconds", seconds}, {"bytes", bytes}});
  }
  add_verification(json, settings.verification);
}

Json series_json(const PhaseResult& phase) {
  const auto column = [&](std::uint64_t RoundFigures::*figure) {
    Json values = Json::array();
    for (const RoundFigures& round : phase.series) values.push_back(round.*figure);
    return values;
  };
  return {{"route_changes", column(&RoundFigures::route_changes)},
          {"messages", phase.messages ? column(&RoundFigures::messages) : Json()},
          {"entries", column(&RoundFigures::entries)},
          {"looped_destinations", column(&RoundFigures::looped_destinations)}};
}

Json phase_json(const Result& result, std::size_t index, const PhaseResult& phase) {
  Json json = phase_head(result, index);
  for (const auto& [name, figure] : kFigures) json[name] = phase.*figure;
  json["messages"] = phase.messages ? Json(*phase.messages) : Json();
  json["beyond_infinity"] = phase.beyond_infinity;
  json["counting_toward"] = names_json(phase.counting_toward, result.names);
  json["series"] = series_json(phase);
  return json;
}

void write_members(std::ostream& out, Json json, const Result& result, const RoundRuns& runs) {
  add_round_settings(json, result, runs, runs.result.infinity, runs.result.execution);
  json["verdicts"] = Json::array();
  for (std::size_t index = 0; index <= finished_phases(runs) && index < result.phases.size();
       ++index) {
    json["verdicts"].push_back(phase_verdict(result, runs, index));
  }
  json["cautions"] = cautions(result, runs);
  for (const PolicyResult& run : runs.result.runs) {
    Json phases = Json::array();
    for (const PhaseResult& phase : run.phases) {
      phases.push_back(phase_json(result, phases.size(), phase));
    }
    json["runs"].push_back({{"policy", name_of(run.policy)},
                            {"seconds", run.seconds},
                            {"converged", run.converged},
                            {"phases", std::move(phases)}});
  }
  write_document(out, json);
}

// A row at a time, since millions of them as Json would take gigabytes.
void write_failures(std::ostream& out, const Result& result, const Sweep& sweep) {
  out << ",\n  \"failures\": [";
  const char* separator = "\n";
  for (const FailureResult& row : sweep.result.rows) {
    out << fmt::format(
        R"({}    {{"event": {}, "policy": "{}", "converged": {})", std::exchange(separator, ",\n"),
        json_text(event_text(row.failure, result.names)), name_of(row.policy), row.converged);
    if (result.names.has_labels()) {
      out << ", \"labels\": " << json_text(event_labels(row.failure, result.names));
    }
    for (const auto& [name, figure] : kFigures) {
      out << ", \"" << name << "\": " << (row.converged ? std::to_string(row.*figure) : "null");
    }
    out << '}';
  }
  out << "\n  ]";
}

void write_members(std::ostream& out, Json json, const Result& result, const Sweep& sweep) {
  add_round_settings(json, result, sweep, sweep.result.infinity, sweep.result.execution);
  json["possible_failures"] = sweep.possible_failures;
  json["cautions"] = cautions(result, sweep);
  for (const PolicySummary& summary : summarise(sweep)) {
    json["summary"].push_back({{"policy", name_of(summary.policy)},
                               {"failures", summary.failures},
                               {"unconverged", summary.unconverged},
                               {"looping", summary.looping},
                               {"counting", summary.counting},
                               {"median_rounds", summary.median_rounds},
                               {"p95_rounds", summary.p95_rounds},
                               {"worst_rounds", summary.worst_rounds}});
  }
  write_document(out, json, [&] { write_failures(out, result, sweep); });
}

}  // namespace

void write_json(std::ostream& out, const Result& result) {
  Json json = document_head(result.command, result.machine);
  json["topology"] = topology_json(result.network);
  json["seed"] = result.seed;
  if (const std::vector<double> times = result.repeated_seconds(); times.size() > 1) {
    json["repeats"] = {{"median", median(times)},
                       {"min", percentile(times, 0)},
                       {"max", percentile(times, 1)},
                       {"seconds", times}};
  }
  add_route_views(json, result.views, result.names);
  std::visit([&](const auto& body) { write_members(out, std::move(json), result, body); },
             result.body);
}

}  // namespace dvbench::report
