#include "generators/formats/events/event_words.h"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/error.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

// Word processors curl quotes.
constexpr std::array<std::pair<std::string_view, std::string_view>, 2> kQuotePairs{
    {{"\"", "\""}, {"“", "”"}}};

EventWord take_event_word(std::string_view& rest) {
  for (const auto& [open, close] : kQuotePairs) {
    if (!rest.starts_with(open)) continue;
    rest.remove_prefix(open.size());
    for (std::string text;; text += close) {
      const std::size_t end = rest.find(close);
      if (end == std::string_view::npos) throw Error("a double quote is never closed");
      text += rest.substr(0, end);
      rest.remove_prefix(end + close.size());
      if (!rest.starts_with(close)) return {std::move(text), true};
      rest.remove_prefix(close.size());
    }
  }
  const std::string_view word = rest.substr(0, rest.find_first_of("; \t\n\v\f\r"));
  rest.remove_prefix(word.size());
  return {std::string(word)};
}

bool is_event_name(std::string_view word) {
  return event_kind_named(std::string(word)).has_value();
}

// Tabs may only align words, so they part cells where that gives an event just its operands.
bool is_event_between_tabs(std::string_view phase) {
  Row row;
  if (contains(phase, ";") || row.split(phase, '\t') != Row::Split::kDone) return false;
  const std::size_t name = same_word(row[0], "at") ? 2 : 0;
  const auto kind = event_kind_named(std::string(row[name]));
  return kind && row.size() == name + 1 + operand_names(*kind).size();
}

// Rewrites a spreadsheet's row in the plain form, and leaves any other line as it is.
std::string without_cells(std::string_view phase) {
  Row row;
  for (const char separator : {',', ';', '|', '\t'}) {
    if (separator == '\t' && !is_event_between_tabs(phase)) continue;
    if (row.split(phase, separator) != Row::Split::kDone) continue;
    if (row.size() == 1 && (phase.starts_with('"') || phase.ends_with(separator))) {
      return std::string(row[0]);
    }
    if (row.size() < 2 || !(is_event_name(row[0]) || same_word(row[0], "at"))) continue;
    std::string plain;
    for (std::size_t cell = 0; cell < row.size(); ++cell) {
      plain += is_event_name(row[cell]) && cell > 0 && !same_word(row[cell - 2], "at") ? "; " : " ";
      if (!row[cell].empty()) plain += cell_word(row[cell]);
    }
    return plain;
  }
  return std::string(phase);
}

}  // namespace

std::vector<std::vector<EventWord>> split_events(std::string_view phase) {
  const std::string plain = without_cells(trim(phase));
  std::vector<std::vector<EventWord>> events(1);
  for (auto rest = trim(plain); !rest.empty() && rest.front() != '#'; rest = trim(rest)) {
    if (rest.front() == ';') {
      rest.remove_prefix(1);
      events.emplace_back();
    } else {
      events.back().push_back(take_event_word(rest));
    }
  }
  std::erase_if(events, [](const auto& words) { return words.empty(); });
  return events;
}

std::string_view first_word(std::string_view row) {
  constexpr std::string_view kGaps = " \t,;|\"";
  row.remove_prefix(std::min(row.size(), row.find_first_not_of(kGaps)));
  return row.substr(0, row.find_first_of(kGaps));
}

std::optional<EventKind> event_kind_named(std::string word) {
  std::ranges::replace(word, '_', '-');
  for (const EventTraits& traits : kEventKinds) {
    if (same_word(word, traits.name)) return traits.kind;
  }
  return std::nullopt;
}

bool opens_phase(std::string_view row) {
  const std::string word(first_word(row));
  return event_kind_named(word) || same_word(word, "at");
}

std::vector<std::string> operand_names(EventKind kind) {
  switch (traits_of(kind).operands) {
    case Operands::kRouter:
      return {"A"};
    case Operands::kLink:
      return {"A", "B"};
    case Operands::kLinkAndCost:
      break;
  }
  return {"A", "B", "COST"};
}

std::string cell_word(std::string_view cell) {
  return cell == "random" ? "random" : event_word(cell);
}

std::string event_word(std::string_view name) {
  const bool plain = !name.empty() && name != "random" && !name.starts_with('#') &&
                     !name.starts_with("“") && !name.ends_with(',') && !name.ends_with('|') &&
                     name.find_first_of("\"; \t\n\v\f\r") == std::string_view::npos;
  return plain ? std::string(name) : quote_field(name);
}

}  // namespace dvbench::formats
