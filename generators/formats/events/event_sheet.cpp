#include "generators/formats/events/event_sheet.h"

#include <algorithm>

#include "generators/formats/edges/end_columns.h"
#include "generators/formats/events/event_words.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

// The column with the first of these titles that any has, whatever unit follows it in brackets.
std::optional<std::size_t> column_titled(const std::vector<std::string>& titles,
                                         std::initializer_list<std::string_view> choices) {
  for (const std::string_view choice : choices) {
    for (std::size_t column = 0; column < titles.size(); ++column) {
      const std::string_view title = titles[column];
      if (same_word(trim(title.substr(0, title.find_first_of("(["))), choice)) return column;
    }
  }
  return std::nullopt;
}

bool is_remark_title(std::string_view title) {
  return is_one_of(title, {"remark", "remarks", "comment", "comments", "note", "notes", "reason",
                           "description", "id", "phase", "step", "date"});
}

}  // namespace

EventSheet::EventSheet(std::span<const std::string_view> rows) : rows_(rows) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    // A header may start with "at" too.
    if (event_kind_named(std::string(first_word(rows[row])))) break;
    if (adopt_header(rows[row])) {
      rows_ = rows.subspan(row + 1);
      has_header_ = true;
      if (ends_are_named_) break;
    } else if (opens_phase(rows[row])) {
      break;
    }
  }
}

bool EventSheet::adopt_header(std::string_view line) {
  std::vector<std::string> titles;
  for (const char separator : {',', ';', '|', '\t', kBlanks}) {
    Row row;
    row.split(line, separator);
    const std::vector<std::string> cells = SavedRow(row).fields;
    const auto event = column_titled(cells, {"event", "events", "event type", "event_type",
                                             "action", "failure", "type", "kind"});
    const bool names_an_event = std::ranges::any_of(
        cells, [](const std::string& cell) { return event_kind_named(cell).has_value(); });
    if (!event || names_an_event || cells.size() <= titles.size()) continue;
    titles = cells;
    separator_ = separator;
    event_ = *event;
  }
  if (titles.empty()) return false;
  time_ = column_titled(titles, {"at", "time", "when"});
  time_unit_.clear();
  for (const std::string unit : {"ms", "min"}) {
    if (time_ && contains(titles[*time_], unit)) time_unit_ = unit;
  }
  find_operands(titles);
  return true;
}

void EventSheet::find_operands(const std::vector<std::string>& titles) {
  const auto cost = column_titled(titles, {"cost", "new cost", "new_cost", "weight", "metric"});
  const auto ends = find_end_columns(titles);
  ends_are_named_ = ends.has_value();
  operands_.clear();
  if (ends) operands_ = {ends->source, ends->target};
  router_ = ends ? column_titled(titles, {"router", "node"}) : std::nullopt;
  // Operands whose titles are unknown follow the event in their usual order.
  for (std::size_t column = event_ + 1; operands_.size() < 3; ++column) {
    const bool taken = column == time_ || column == cost || column == router_ ||
                       std::ranges::count(operands_, column) > 0 ||
                       (column < titles.size() && is_remark_title(titles[column]));
    if (!taken) operands_.push_back(column);
  }
  if (cost) operands_.back() = *cost;
}

std::string EventSheet::phase_in(std::string_view line) const {
  Row row;
  if (!has_header_ || separator_ == kBlanks || row.split(line, separator_) != Row::Split::kDone ||
      row.size() < 2 || same_word(row[event_], "at")) {
    return std::string(line);
  }
  // A row may also hold several events, in cells or in the plain form.
  for (std::size_t cell = event_ + 1; cell < row.size(); ++cell) {
    const bool opens_event = event_kind_named(std::string(first_word(row[cell]))) &&
                             (separator_ == ';' || !contains(row[cell], " "));
    if (event_ == 0 && opens_event) return std::string(line);
  }
  std::string phase;
  if (time_ && !row[*time_].empty()) {
    phase = "at " + std::string(row[*time_]) + (parse_number(row[*time_]) ? time_unit_ : "") + ' ';
  }
  if (row[event_].empty()) return std::string(line);
  phase += row[event_];
  const auto kind = event_kind_named(std::string(row[event_]));
  return kind ? phase + operands_in(row, operand_names(*kind).size()) : phase;
}

std::string EventSheet::operands_in(const Row& row, std::size_t needed) const {
  if (needed == 1 && router_ && !row[*router_].empty()) return ' ' + cell_word(row[*router_]);
  std::string words;
  // A second router that the event has no use for is passed on, to be refused.
  for (std::size_t operand = 0; operand < std::max<std::size_t>(needed, ends_are_named_ ? 2 : 0);
       ++operand) {
    const std::string_view cell = row[operands_[operand]];
    if (!cell.empty() && (operand < needed || cell != "-")) words += ' ' + cell_word(cell);
  }
  return words;
}

}  // namespace dvbench::formats
