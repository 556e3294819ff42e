#include <fmt/core.h>

#include <algorithm>

#include "bench/output/ensemble/ensemble_writers.h"
#include "bench/output/escape.h"
#include "bench/output/formats.h"
#include "bench/output/table_writers.h"
#include "bench/output/text/phrases.h"
#include "bench/study/analysis/verdict.h"
#include "bench/study/spec/values.h"
#include "generators/formats/event_reader.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

// The first columns of each table, which never change. The model's added figures follow them.
// Every row says what its figures are measured in, so that rows of several files can be pooled.
constexpr std::string_view kRoundColumns =
    "policy,phase,events,rounds,route_changes,entries,looped_destinations,loop_rounds,"
    "counting_destinations,peak_cost,reachable,cost_sum,hop_sum,messages,routers,links,cost_scale,"
    "infinity,sampled_destinations,seconds";
constexpr std::string_view kDestinationColumns =
    "policy,phase,destination,rounds,route_changes,entries,looped_destinations,loop_rounds,"
    "counting_destinations,peak_cost,reachable,cost_sum,hop_sum,messages,routers,links,cost_scale,"
    "infinity,sampled_destinations";
constexpr std::string_view kSweepColumns =
    "event,policy,rounds,route_changes,entries,looped_destinations,loop_rounds,"
    "counting_destinations,peak_cost,reachable,cost_sum,hop_sum,routers,links,cost_scale,infinity,"
    "sampled_destinations,labels,parts,cut_off_routers";
constexpr std::string_view kRipSweepColumns =
    "event,policy,seed,ending,converge_seconds,packets,bytes,entries,lost_packets,route_changes,"
    "changes_after_settling,looped_destinations,loop_seconds,counting_destinations,"
    "outage_route_seconds,peak_cost,reachable,cost_sum,hop_sum,beyond_infinity,start_seconds,"
    "duration_seconds,routers,links,cost_scale,infinity,labels,parts,cut_off_routers";
constexpr std::string_view kRipColumns =
    "policy,seed,phase,events,ending,converge_seconds,packets,bytes,entries,lost_packets,"
    "route_changes,changes_after_settling,looped_destinations,loop_seconds,counting_destinations,"
    "outage_route_seconds,peak_cost,reachable,cost_sum,hop_sum,beyond_infinity,start_seconds,"
    "duration_seconds,routers,links,cost_scale,infinity,seconds";
constexpr std::string_view kLiveColumns =
    "policy,phase,events,ending,converge_seconds,packets,bytes,route_changes,reachable,cost_sum,"
    "model_seconds_min,model_seconds_median,model_seconds_max,model_packets_min,"
    "model_packets_median,model_packets_max,routers,links,cost_scale,infinity";

struct CsvRow {
  const Result& result;
  const Record& record;
  std::size_t run = 0;
  std::size_t phase = 0;  // in a sweep, the failure
  const study::Trial* trial = nullptr;
  RouterId destination = kNoRouter;

  std::string of_split(RouterId study::Split::*number) const {
    const auto split = result.sweep->splits.find(phase);
    return split == result.sweep->splits.end() ? "" : std::to_string(split->second.*number);
  }

  std::string predicted(std::string_view figure, double study::Spread::*part) const {
    const auto spread = study::PhaseTrials(result.predicted[run], phase).spread(figure);
    return spread ? fmt::format("{}", (*spread).*part) : "";
  }
};

std::string optional_field(std::optional<std::uint64_t> number) {
  return number ? std::to_string(*number) : "";
}

std::string value_field(const study::Value& value) {
  if (const auto* whole = std::get_if<std::uint64_t>(&value)) return std::to_string(*whole);
  if (const auto* real = std::get_if<double>(&value)) return fmt::format("{}", *real);
  return "";
}

// A column that is not a figure.
struct ContextColumn {
  std::string_view name;
  std::string (*field)(const CsvRow&);
};

using study::Spread;
constexpr auto kContextColumns = std::to_array<ContextColumn>({
    {"policy", [](auto& row) { return std::string(name_of(row.result.policies[row.run])); }},
    {"seed", [](auto& row) { return std::to_string(row.trial->seed); }},
    {"phase", [](auto& row) { return std::to_string(row.phase); }},
    {"events", [](auto& row) { return csv_field(phase_title(row.result, row.phase)); }},
    {"event",
     [](auto& row) {
       return csv_field(phase_text(row.result.sweep->failures[row.phase], row.result.names));
     }},
    {"labels",
     [](auto& row) {
       return csv_field(phase_labels(row.result.sweep->failures[row.phase], row.result.names));
     }},
    {"parts", [](auto& row) { return row.of_split(&study::Split::parts); }},
    {"cut_off_routers", [](auto& row) { return row.of_split(&study::Split::cut_off_routers); }},
    {"destination", [](auto& row) { return csv_field(row.result.names.name(row.destination)); }},
    {"ending", [](auto& row) { return std::string(name_of(row.record.ending)); }},
    {"routers", [](auto& row) { return std::to_string(row.result.network.routers); }},
    {"links", [](auto& row) { return std::to_string(row.result.network.links); }},
    {"cost_scale", [](auto& row) { return std::to_string(row.result.network.cost_scale); }},
    {"infinity", [](auto& row) { return std::to_string(row.result.infinity); }},
    {"sampled_destinations", [](auto& row) { return optional_field(row.result.sample()); }},
    {"seconds", [](auto& row) { return fmt::format("{:.6f}", row.trial->seconds); }},
    {"model_seconds_min",
     [](auto& row) { return row.predicted("converge_seconds", &Spread::min); }},
    {"model_seconds_median",
     [](auto& row) { return row.predicted("converge_seconds", &Spread::median); }},
    {"model_seconds_max",
     [](auto& row) { return row.predicted("converge_seconds", &Spread::max); }},
    {"model_packets_min", [](auto& row) { return row.predicted("packets", &Spread::min); }},
    {"model_packets_median", [](auto& row) { return row.predicted("packets", &Spread::median); }},
    {"model_packets_max", [](auto& row) { return row.predicted("packets", &Spread::max); }},
});

class CsvTable {
 public:
  // Writes the header.
  CsvTable(std::ostream& out, const Result& result, std::string_view first_columns)
      : out_(out), names_(study::split(first_columns, ',')) {
    names_.insert(names_.end(), result.figures().added.begin(), result.figures().added.end());
    for (const std::string& name : names_) {
      const auto* context = std::ranges::find(kContextColumns, name, &ContextColumn::name);
      fields_.push_back(context == kContextColumns.end() ? nullptr : context->field);
    }
    out_ << joined(names_, ",") << '\n';
  }

  void write(const CsvRow& row) {
    std::string line;
    for (std::size_t column = 0; column < names_.size(); ++column) {
      line += fields_[column] ? fields_[column](row) : value_field(row.record[names_[column]]);
      line += column + 1 < names_.size() ? ',' : '\n';
    }
    out_ << line;
  }

 private:
  std::ostream& out_;
  std::vector<std::string> names_;
  std::vector<decltype(ContextColumn::field)> fields_;  // null for a figure
};

template <typename Visit>
void for_each_phase_row(const Result& result, const Visit& visit) {
  for (std::size_t run = 0; run < result.runs.size(); ++run) {
    for (const study::Trial& trial : result.runs[run].trials) {
      for (std::size_t phase = 0; phase < trial.phases.size(); ++phase) {
        visit(CsvRow{result, trial.phases[phase], run, phase, &trial});
      }
    }
  }
}

void write_sweep_csv(std::ostream& out, const Result& result) {
  const study::Sweep& sweep = *result.sweep;
  const bool has_trials = result.model == study::Model::kRip;
  CsvTable table(out, result, has_trials ? kRipSweepColumns : kSweepColumns);
  const std::size_t policies = result.policies.size();
  const Record never_begun{&result.figures(), {}, study::Ending::kUnsettled};
  for (std::size_t row = 0; row < sweep.rows.size(); ++row) {
    if (!has_trials) {
      table.write({result, sweep.rows[row], row % policies, row / policies});
      continue;
    }
    for (const study::Trial& trial : sweep.trials[row].trials) {
      const Record& record = trial.phases.empty() ? never_begun : trial.phases.front();
      table.write({result, record, row % policies, row / policies, &trial});
    }
  }
}

void write_scaling_csv(std::ostream& out, const study::Scaling& scaling) {
  out << "family,routers,links,infinity,rounds,routes,seconds,routes_per_second,relaxations,"
         "peak_memory_bytes,sampled_destinations\n";
  for (const study::ScalePoint& point : scaling.points) {
    out << fmt::format("{},{},{},{},{},{},{:.6f},{:.0f},{},{},{}\n", point.family, point.routers,
                       point.links, point.infinity, point.rounds, point.routes, point.seconds,
                       point.routes_per_second(), point.relaxations, point.peak_memory,
                       optional_field(point.sampled_destinations));
  }
}

}  // namespace

void write_csv(std::ostream& out, const Result& result, const Style& /*style*/) {
  if (result.ensemble) return write_ensemble_csv(out, result);
  if (result.scaling) return write_scaling_csv(out, *result.scaling);
  if (result.sweep) return write_sweep_csv(out, result);
  const std::string_view simulated =
      result.model == study::Model::kRip ? kRipColumns : kRoundColumns;
  CsvTable table(out, result, result.is_live() ? kLiveColumns : simulated);
  for_each_phase_row(result, [&](const CsvRow& row) { table.write(row); });
}

void write_destinations_csv(std::ostream& out, const Result& result) {
  CsvTable table(out, result, kDestinationColumns);
  for_each_phase_row(result, [&](const CsvRow& row) {
    for (const study::DestinationRecord& own : row.trial->phases[row.phase].by_destination) {
      table.write({result, own, row.run, row.phase, row.trial, own.destination});
    }
  });
}

}  // namespace dvbench::output
