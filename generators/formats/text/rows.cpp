#include "generators/formats/text/rows.h"

#include <algorithm>
#include <array>

#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

constexpr bool separates(char letter, char separator) {
  return separator == kBlanks ? is_blank(letter) : letter == separator;
}

void skip_padding(std::string_view& rest, char separator) {
  while (!rest.empty() && is_blank(rest.front()) && (rest.front() != '\t' || separator != '\t')) {
    rest.remove_prefix(1);
  }
}

// Where the bracket at `from` closes; npos if it stays open.
std::size_t closing_bracket(std::string_view text, std::size_t from) {
  const char open = text[from];
  const char close = open == '(' ? ')' : open == '[' ? ']' : '}';
  std::size_t depth = 0;
  for (std::size_t at = from; at < text.size(); ++at) {
    if (text[at] == open) ++depth;
    if (text[at] == close && --depth == 0) return at;
  }
  return std::string_view::npos;
}

// Between commas and the like, # may be part of a name ("Router #2") or a colour.
bool starts_comment(std::string_view rest, char separator, std::size_t column) {
  if (separator == kBlanks && rest.starts_with("// ")) return true;
  if (!rest.starts_with('#') || is_spreadsheet_error(rest)) return false;
  if (separator == kBlanks || rest.size() == 1 || is_blank(rest[1])) return true;
  return column >= 2 && rest.find_first_of(std::string{separator, '#'}, 1) == std::string::npos;
}

// Such as the "|---|---|" under a header, or the fence round text copied from Markdown.
bool is_rule(std::string_view line) {
  if (line.starts_with("```")) return true;
  return line.find_first_not_of(" \t,;|+:-=") == std::string_view::npos &&
         (contains(line, "---") || contains(line, "==="));
}

}  // namespace

Row::Split Row::split(std::string_view line, char separator) {
  line_ = line;
  fields_.clear();
  unescaped_.clear();
  brackets_pair_ = true;
  loose_quote_ = false;
  for (std::string_view rest = line;; rest.remove_prefix(1)) {
    skip_padding(rest, separator);
    if (rest.empty() || starts_comment(rest, separator, size())) break;
    if (rest.front() != '"') {
      take_bare(rest, separator);
    } else if (const Split outcome = take_quoted(rest, separator); outcome != Split::kDone) {
      loose_quote_ = true;
      return outcome;
    }
    if (rest.empty() || rest.front() == '#') break;
  }
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
  return Split::kDone;
}

Row::Split Row::take_quoted(std::string_view& rest, char separator) {
  std::size_t close = rest.find('"', 1);
  bool doubled = false;
  while (close != std::string_view::npos && rest.substr(close).starts_with("\"\"")) {
    doubled = true;
    close = rest.find('"', close + 2);
  }
  if (close == std::string_view::npos) return Split::kOpenQuote;
  std::string_view field = rest.substr(1, close - 1);
  if (doubled) {
    std::string& plain = unescaped_.emplace_front();
    for (std::size_t at = 0; at < field.size(); at += field[at] == '"' ? 2 : 1) plain += field[at];
    field = plain;
  }
  rest.remove_prefix(close + 1);
  if (separator != kBlanks) skip_padding(rest, separator);
  if (!rest.empty() && !separates(rest.front(), separator) && rest.front() != '#') {
    return Split::kTextAfterQuote;
  }
  fields_.push_back(trim(field));
  return Split::kDone;
}

void Row::take_bare(std::string_view& rest, char separator) {
  std::size_t end = 0;
  bool open_quote = false;
  for (; end < rest.size() && !separates(rest[end], separator); ++end) {
    open_quote = open_quote != (rest[end] == '"');
    if (brackets_pair_ && (rest[end] == '(' || rest[end] == '[' || rest[end] == '{')) {
      const std::size_t close = closing_bracket(rest, end);
      brackets_pair_ = close != std::string_view::npos;
      if (brackets_pair_) end = close;
    }
    if (rest[end] == '#' && end > 0 && is_blank(rest[end - 1]) &&
        starts_comment(rest.substr(end), separator, size())) {
      break;
    }
  }
  loose_quote_ = loose_quote_ || open_quote;
  fields_.push_back(trim(rest.substr(0, end)));
  rest.remove_prefix(end);
}

SavedRow::SavedRow(const Row& row) : line(row.line()), has_loose_quote(row.has_loose_quote()) {
  for (std::size_t column = 0; column < row.size(); ++column) fields.emplace_back(row[column]);
}

std::string quote_field(std::string_view text) {
  std::string field = "\"";
  for (const char letter : text) field.append(letter == '"' ? 2 : 1, letter);
  return field + '"';
}

bool is_spreadsheet_error(std::string_view text) {
  constexpr std::array kErrors{"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
  return text.starts_with('#') &&
         std::ranges::any_of(kErrors, [text](auto error) { return text.starts_with(error); });
}

bool is_comment(std::string_view line) {
  line = trim(line);
  if (is_spreadsheet_error(line)) return false;
  if (line.starts_with('#') || line.starts_with('%') || line.starts_with("//")) return true;
  // A spreadsheet puts a comment in quotes if it holds a separator. It is then its row's only cell.
  if (!line.starts_with("\"# ")) return false;
  Row row;
  return row.split(line.substr(0, line.find_last_not_of(" \t,;|") + 1), kBlanks) ==
             Row::Split::kDone &&
         row.size() == 1;
}

bool is_end_mark(const Row& row) {
  if (row.size() == 1) return is_one_of(row[0], {"END", "EOF", "-1"});
  return row.size() == 3 && is_one_of(row[0], {"0", "-1"}) && row[1] == row[0] && row[2] == row[0];
}

char plain_separator(std::string_view line) {
  line = trim(line.substr(0, line.find('#')));
  // The first gap decides, so that "1 2 2,5" has a decimal comma and "1, 2, 3" has commas.
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == ',' || line[at] == ';' || line[at] == '|') return line[at];
    if (at > 0 && is_blank(line[at - 1]) && !is_blank(line[at])) break;
  }
  return kBlanks;
}

const Row* Rows::next() {
  const Row* row = next_leniently();
  if (row == nullptr || outcome_ == Row::Split::kDone) return row;
  source_->fail(row->location(),
                outcome_ == Row::Split::kOpenQuote
                    ? "a double quote is never closed"
                    : "text follows a closing quote; write a quote in a name twice");
}

std::vector<SavedRow> Rows::sample() {
  constexpr std::size_t kMostRows = 500;
  constexpr std::ptrdiff_t kMostBytes = 1 << 20;
  std::vector<SavedRow> saved;
  while (const Row* row = next_leniently()) {
    saved.emplace_back(*row);
    if (saved.size() == kMostRows || row->location() - saved[0].line.data() > kMostBytes) break;
  }
  return saved;
}

const Row* Rows::next_leniently() {
  constexpr int kMostLinesInAField = 50;
  while (const auto line = lines_.next()) {
    if (is_comment(*line) || is_rule(*line)) continue;
    const char separator = separator_ != '\0' ? separator_ : plain_separator(*line);
    outcome_ = row_.split(*line, separator);
    for (int joined = 1; outcome_ == Row::Split::kOpenQuote && joined < kMostLinesInAField;
         ++joined) {
      const auto more = lines_.next();
      if (!more) break;
      outcome_ = row_.split({line->data(), more->data() + more->size()}, separator);
    }
    if (outcome_ != Row::Split::kDone) return &row_;
    if (line->find_first_not_of(" \t,;|") != std::string_view::npos && row_.size() > 0) {
      return &row_;
    }
  }
  return nullptr;
}

}  // namespace dvbench::formats
