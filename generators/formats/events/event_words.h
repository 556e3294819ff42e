#pragma once

#include <optional>

#include <string>
#include <string_view>
#include <vector>

#include "engine/event.h"

namespace dvbench::formats {

struct EventWord {
  std::string text;
  bool quoted = false;
};

// The words of each event of a phase. Events end at a semicolon, words at a blank, and the phase at
// a # that starts a word. A spreadsheet's row, with a word or a whole event in each cell, is
// understood too. Throws Error on an open quote.
std::vector<std::vector<EventWord>> split_events(std::string_view phase);

// Whatever its cells and quotes; empty if the row is.
std::string_view first_word(std::string_view row);
// In any letter case, and with _ for -.
std::optional<EventKind> event_kind_named(std::string word);
// Whether a row starts with an event's name or with "at".
bool opens_phase(std::string_view row);
// What follows the event's name, as its usage shows it: A, B, COST.
std::vector<std::string> operand_names(EventKind kind);

// A spreadsheet's cell as a word. Its quotes are the spreadsheet's, so random stays the keyword.
std::string cell_word(std::string_view cell);
// The name as split_events reads it back.
std::string event_word(std::string_view name);

}  // namespace dvbench::formats
