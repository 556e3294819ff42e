#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bench/output/ensemble/ensemble_writers.h"
#include "bench/output/escape.h"
#include "bench/output/json_values.h"
#include "bench/output/text/phrases.h"
#include "generators/formats/event_reader.h"

namespace dvbench::output {
namespace {

struct TidyRow {
  const Result& result;
  const study::RunDigest& run;
  const study::DigestRow& record;
  const study::Episode& episode;

  std::string events() const {
    if (episode.phase == 0) return "cold start";
    return episode.events.events.empty() ? "no events" : phase_text(episode.events, result.names);
  }
  Json if_split(RouterId number) const { return episode.split() ? Json(number) : Json(); }
};

struct TidyColumn {
  std::string_view name;
  Json (*cell)(const TidyRow&) = nullptr;  // null for a figure
};

// A column has the name and the values that it has in the CSV of a single run.
std::vector<TidyColumn> tidy_columns(const Result& result) {
  using Row = const TidyRow&;
  std::vector<TidyColumn> columns{
      {"family", [](Row row) -> Json { return row.run.family; }},
      {"routers", [](Row row) -> Json { return row.run.routers; }},
      {"seed", [](Row row) -> Json { return row.run.seed; }},
      {"policy", [](Row row) -> Json { return name_of(row.record.policy); }},
      {"phase", [](Row row) -> Json { return row.episode.phase; }},
      {result.spec.kind == study::Kind::kSweep ? "event" : "events",
       [](Row row) -> Json { return row.events(); }},
      {"split", [](Row row) -> Json { return row.episode.split(); }},
      {"converged", [](Row row) -> Json { return row.record.converged(); }}};
  if (result.model == study::Model::kRip) {
    columns.push_back({"ending", [](Row row) -> Json { return name_of(row.record.ending); }});
    columns.push_back({"trial", [](Row row) -> Json { return row.record.trial; }});
  }
  const study::FigureSet& figures = result.figures();
  for (const std::string_view name : figures.names) {
    if (std::ranges::count(figures.added, name) == 0) columns.push_back({name});
  }
  columns.insert(
      columns.end(),
      {{"links", [](Row row) -> Json { return row.run.links; }},
       {"cost_scale", [](Row row) -> Json { return row.result.network.cost_scale; }},
       {"infinity", [](Row row) -> Json { return row.run.infinity; }},
       {"sampled_destinations", [](Row row) { return or_null(row.run.sampled_destinations); }},
       {"labels",
        [](Row row) -> Json { return phase_labels(row.episode.events, row.result.names); }},
       {"parts", [](Row row) { return row.if_split(row.episode.parts); }},
       {"cut_off_routers", [](Row row) { return row.if_split(row.episode.cut_off_routers); }}});
  for (const std::string_view name : figures.added) columns.push_back({name});
  return columns;
}

template <typename Visit>
void for_each_tidy_row(const Result& result, const Visit& visit) {
  for (const study::RunDigest& run : result.ensemble->runs) {
    for (const study::DigestRow& record : run.rows) {
      visit(TidyRow{result, run, record, run.episodes.at(record.episode)});
    }
  }
}

Json cell_of(const TidyRow& row, const TidyColumn& column) {
  return column.cell != nullptr ? column.cell(row) : value_json(row.record[column.name]);
}

std::string cell_field(const Json& cell) {
  if (cell.is_number_unsigned()) return std::to_string(cell.get<std::uint64_t>());
  if (cell.is_number_float()) return fmt::format("{}", cell.get<double>());
  if (cell.is_string()) return csv_field(cell.get_ref<const std::string&>());
  if (cell.is_boolean()) return cell.get<bool>() ? "true" : "false";
  return "";
}

}  // namespace

void write_ensemble_csv(std::ostream& out, const Result& result) {
  const std::vector<TidyColumn> columns = tidy_columns(result);
  const auto write_line = [&](const auto& field_of) {
    std::string line;
    for (const TidyColumn& column : columns) line.append(field_of(column)) += ',';
    line.back() = '\n';
    out << line;
  };
  write_line([](const TidyColumn& column) { return column.name; });
  for_each_tidy_row(result, [&](const TidyRow& row) {
    write_line([&](const TidyColumn& column) { return cell_field(cell_of(row, column)); });
  });
}

void for_each_row_json(const Result& result, const std::function<void(Json)>& visit) {
  const std::vector<TidyColumn> columns = tidy_columns(result);
  for_each_tidy_row(result, [&](const TidyRow& row) {
    Json json;
    for (const TidyColumn& column : columns) json[column.name] = cell_of(row, column);
    visit(std::move(json));
  });
}

void write_rows_json(std::ostream& out, const Result& result) {
  out << ",\n  \"rows\": [";
  const char* separator = "\n    ";
  for_each_row_json(result, [&](const Json& row) {
    out << std::exchange(separator, ",\n    ") << json_text(row);
  });
  out << "\n  ]";
}

}  // namespace dvbench::output
