#include <fmt/core.h>

#include "bench/report/escape.h"
#include "bench/report/live_writers.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_writers.h"
#include "bench/report/writers.h"
#include "generators/formats/event_reader.h"

namespace dvbench::report {
namespace {

std::string figure_titles() {
  std::string titles;
  for (const auto& [name, figure] : kFigures) titles += fmt::format(",{}", name);
  return titles;
}

std::string figure_fields(const Figures& figures) {
  std::string fields;
  for (const auto& [name, figure] : kFigures) fields += fmt::format(",{}", figures.*figure);
  return fields;
}

// Every row says what its figures are measured in, so that rows of several files can be pooled.
constexpr std::string_view kContextTitles =
    ",routers,links,cost_scale,infinity,sampled_destinations";

std::string context_fields(const Result& result, const RoundSettings& settings, Cost infinity) {
  return fmt::format(
      ",{},{},{},{},{}", result.network.routers, result.network.links, result.network.cost_scale,
      infinity, settings.is_sample() ? std::to_string(settings.options.destinations.size()) : "");
}

void write_rows(std::ostream& out, const Result& result, const RoundRuns& runs) {
  out << "policy,phase,events" << figure_titles() << ",messages" << kContextTitles << ",seconds\n";
  const std::string context = context_fields(result, runs, runs.result.infinity);
  for (const PolicyResult& run : runs.result.runs) {
    for (std::size_t index = 0; index < run.phases.size(); ++index) {
      const PhaseResult& phase = run.phases[index];
      out << fmt::format("{},{},{}{},{}{},{:.6f}\n", name_of(run.policy), index,
                         csv_field(phase_title(result, index)), figure_fields(phase),
                         phase.messages ? std::to_string(*phase.messages) : "", context,
                         run.seconds);
    }
  }
}

void write_rows(std::ostream& out, const Result& result, const Sweep& sweep) {
  out << "event,policy" << figure_titles() << kContextTitles << '\n';
  const std::string context = context_fields(result, sweep, sweep.result.infinity);
  for (const FailureResult& row : sweep.result.rows) {
    out << csv_field(event_text(row.failure, result.names)) << ',' << name_of(row.policy)
        << (row.converged ? figure_fields(row) : std::string(kFigures.size(), ',')) << context
        << '\n';
  }
}

}  // namespace

void write_csv(std::ostream& out, const Result& result) {
  std::visit([&](const auto& body) { write_rows(out, result, body); }, result.body);
}

void write_destinations_csv(std::ostream& out, const Result& result, const RoundRuns& runs) {
  out << "policy,phase,destination" << figure_titles() << ",messages" << kContextTitles << '\n';
  const std::string context = context_fields(result, runs, runs.result.infinity);
  for (const PolicyResult& run : runs.result.runs) {
    for (std::size_t index = 0; index < run.phases.size(); ++index) {
      for (const DestinationFigures& own : run.phases[index].by_destination) {
        out << fmt::format("{},{},{}{},{}{}\n", name_of(run.policy), index,
                           csv_field(result.names.name(own.destination)), figure_fields(own),
                           own.messages, context);
      }
    }
  }
}

}  // namespace dvbench::report
