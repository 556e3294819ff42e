#include "bench/output/saved_writers.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <sstream>
#include <utility>

#include "bench/output/escape.h"
#include "bench/output/formats.h"
#include "bench/output/text/layout.h"
#include "bench/study/spec/values.h"
#include "generators/wording.h"

namespace dvbench::output {
namespace {

// The objects that a row's fields come from, of which the first to have a name counts.
using SavedRow = std::vector<const Json*>;
using SavedRowVisitor = std::function<void(const SavedRow&)>;

const Json& saved_member(const Json& object, const std::string& name) {
  static const Json absent = Json::object();
  return object.contains(name) ? object.at(name) : absent;
}

std::string saved_field(const SavedRow& row, const std::string& column) {
  const auto holder =
      std::ranges::find_if(row, [&](const Json* part) { return part->contains(column); });
  if (holder == row.end()) return "";
  const Json& value = (*holder)->at(column);
  if (value.is_string()) return value;
  if (!value.is_number_float()) return value.is_null() ? "" : json_text(value);
  if (column == "seconds") return fmt::format("{:.6f}", value.get<double>());
  if (column == "routes_per_second") return fmt::format("{:.0f}", value.get<double>());
  return fmt::format("{}", value.get<double>());
}

std::string saved_title(const Json& phase, std::size_t number) {
  if (number == 0) return "cold start";
  std::string events = joined(phase.at("events"), "; ");
  if (events.empty()) return "no events";
  if (!phase.contains("at_seconds")) return events;
  return fmt::format("at {}s {}", phase.at("at_seconds").get<double>(), events);
}

void visit_saved_run(const Json& run, const SavedRowVisitor& visit) {
  // Only the first trial's phases name their events, unless a summary of all trials does.
  const Json& titled = run.contains("summary") ? run.at("summary") : run.at("phases");
  const auto visit_phases = [&](const Json& trial) {
    for (std::size_t number = 0; number < trial.at("phases").size(); ++number) {
      const Json own{{"policy", run.at("policy")},
                     {"phase", number},
                     {"events", saved_title(titled.at(number), number)}};
      visit({&own, &trial.at("phases").at(number), &trial});
    }
  };
  if (!run.contains("trials")) visit_phases(run);
  for (const Json& trial : saved_member(run, "trials")) visit_phases(trial);
}

void visit_saved_failure(const Json& failure, const SavedRowVisitor& visit) {
  const Json own{{"event", failure.at("event")},
                 {"policy", failure.at("policy")},
                 {"labels", failure.value("labels", "")}};
  const auto visit_trial = [&](const Json& trial) {
    const Json ending{{"ending", trial.value("converged", true) ? "settled" : "unsettled"}};
    visit({&own, &trial, &ending, &saved_member(failure, "split")});
  };
  if (!failure.contains("trials")) visit_trial(failure);
  for (const Json& trial : saved_member(failure, "trials")) visit_trial(trial);
}

void visit_saved_rows(const Json& result, const SavedRowVisitor& visit) {
  Json shared = saved_member(result, "topology");
  for (const char* const name : {"seed", "infinity"}) shared[name] = result.value(name, Json());
  shared["sampled_destinations"] = saved_member(result, "sample").value("destinations", Json());
  const auto with_shared = [&](SavedRow row) {
    row.push_back(&shared);
    visit(row);
  };
  for (const Json& run : saved_member(result, "runs")) visit_saved_run(run, with_shared);
  for (const Json& row : saved_member(result, "failures")) visit_saved_failure(row, with_shared);
  for (const Json& point : saved_member(result, "points")) with_shared({&point});
  for (const Json& row : saved_member(result, "rows")) visit({&row});
}

// The header that a fresh result of the same sort has.
std::string saved_header(const Json& result) {
  if (const Json& rows = saved_member(result, "rows"); !rows.empty()) {
    std::vector<std::string> names;
    for (const auto& member : rows.front().items()) names.push_back(member.key());
    return joined(names, ",");
  }
  Result empty;
  if (result.value("model", "") == "rip") empty.model = study::Model::kRip;
  if (result.contains("failures")) empty.sweep.emplace();
  if (result.contains("points")) empty.scaling.emplace();
  std::ostringstream header;
  write_csv(header, empty, {});
  return header.str().substr(0, header.view().find('\n'));
}

// Those of the columns that have a value in any row.
Rows saved_table(const std::function<void(const SavedRowVisitor&)>& for_each_row,
                 const std::vector<std::string>& columns) {
  Rows rows(1);
  for (const std::string& column : columns) {
    std::vector<std::string> cells{column};
    for_each_row([&](const SavedRow& row) { cells.push_back(saved_field(row, column)); });
    if (std::all_of(cells.begin() + 1, cells.end(), std::mem_fn(&std::string::empty))) continue;
    rows.resize(cells.size());
    for (std::size_t row = 0; row < cells.size(); ++row) rows[row].push_back(std::move(cells[row]));
  }
  return rows;
}

void write_saved_groups(TextLayout& layout, const Json& result) {
  for (const Json& group : result.at("groups")) {
    layout.heading(fmt::format(
        "{}, {}: {}{}", saved_field({&group}, "family"), counted(group.at("routers"), "router"),
        result.at("phases").at(group.at("phase").get<std::size_t>()).get<std::string>(),
        group.value("split", false) ? ", where it split the network" : ""));
    layout.paragraph(saved_field({&group}, "verdict"), 2);
  }
}

void write_saved_figures(TextLayout& layout, const Json& result) {
  if (result.contains("groups")) return write_saved_groups(layout, result);
  layout.gap();
  if (result.contains("failures")) {
    const auto summaries = [&](const SavedRowVisitor& visit) {
      for (const Json& summary : result.at("summary")) visit({&summary});
    };
    layout.table(saved_table(
        summaries, {"policy", "failures", "unconverged", "looping", "counting", "median_rounds",
                    "worst_rounds", "median_converge_seconds", "worst_converge_seconds"}));
    return;
  }
  const auto rows = [&](const SavedRowVisitor& visit) { visit_saved_rows(result, visit); };
  if (result.contains("points")) {
    layout.table(saved_table(rows, {"family", "routers", "links", "rounds", "seconds"}));
    return;
  }
  layout.table(saved_table(rows, {"policy", "events", "rounds", "converge_seconds", "route_changes",
                                  "messages", "packets", "looped_destinations", "outage"}),
               2);
}

}  // namespace

void write_saved_csv(std::ostream& out, const Json& result) {
  const std::string header = saved_header(result);
  const std::vector<std::string> columns = study::split(header, ',');
  out << header << '\n';
  visit_saved_rows(result, [&](const SavedRow& row) {
    std::vector<std::string> fields;
    fields.reserve(columns.size());
    for (const std::string& column : columns) fields.push_back(csv_field(saved_field(row, column)));
    out << joined(fields, ",") << '\n';
  });
}

void write_saved_text(std::ostream& out, const Json& result) {
  TextLayout layout(out, false);
  layout.field("Saved", command_text(result.at("command")));
  if (result.contains("topology")) {
    const Json& topology = result.at("topology");
    layout.field("Network", counted(topology.at("routers"), "router") + ", " +
                                counted(topology.at("links"), "link"));
  }
  if (result.contains("infinity")) layout.field("Infinity", json_text(result.at("infinity")));
  if (result.contains("sample")) {
    layout.field("Sample", counted(result.at("sample").at("destinations"), "destination"));
  }
  write_saved_figures(layout, result);
  layout.gap();
  std::size_t phase = 0;
  for (const Json& verdict : saved_member(result, "verdicts")) {
    if (verdict.is_string())
      layout.field(fmt::format("Phase {}", phase++), verdict.get<std::string>());
  }
  for (const Json& caution : saved_member(result, "cautions")) {
    layout.field("Note", caution.get<std::string>());
  }
}

}  // namespace dvbench::output
