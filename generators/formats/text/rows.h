#pragma once

#include <cstddef>
#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

#include "generators/formats/text/source.h"

namespace dvbench::formats {

// As a separator, this stands for any run of spaces and tabs.
inline constexpr char kBlanks = ' ';

// The fields of one line: trimmed, unquoted, and without a trailing comment or empty fields.
// Brackets keep a field together, as in "(0, 1)" or "{'weight': 3}".
class Row {
 public:
  enum class Split : char { kDone, kOpenQuote, kTextAfterQuote };

  // The fields refer to `line`, and last until the next split.
  Split split(std::string_view line, char separator);

  std::size_t size() const { return fields_.size(); }
  // Empty past the last field.
  std::string_view operator[](std::size_t column) const {
    return column < size() ? fields_[column] : std::string_view();
  }
  // Whether a field has a quote without its partner, as where the separator is the wrong one.
  bool has_loose_quote() const { return loose_quote_; }
  std::string_view line() const { return line_; }
  Location location() const { return line_.data(); }

 private:
  Split take_quoted(std::string_view& rest, char separator);
  void take_bare(std::string_view& rest, char separator);

  std::string_view line_;
  std::vector<std::string_view> fields_;
  std::forward_list<std::string> unescaped_;
  bool loose_quote_ = false;
  bool brackets_pair_ = true;  // after one that stays open, they are letters like any other
};

// A row that outlasts the next split.
struct SavedRow {
  explicit SavedRow(const Row& row);

  std::size_t size() const { return fields.size(); }
  // Empty past the last field.
  std::string_view operator[](std::size_t column) const {
    return column < size() ? fields[column] : std::string_view();
  }

  std::vector<std::string> fields;
  std::string_view line;
  bool has_loose_quote;
};

// The text in double quotes, with its own doubled, as a Row reads it back.
std::string quote_field(std::string_view text);

// Whether the text starts with #N/A or the like, which is a value and not a comment.
bool is_spreadsheet_error(std::string_view text);

// Whether a line starts with #, % or //.
bool is_comment(std::string_view line);

// Whether it is END, EOF, -1 or "0 0 0", with which a course's input may close.
bool is_end_mark(const Row& row);

// The separator of a line that holds only numbers and plain words.
char plain_separator(std::string_view line);

// Goes through a Source's rows, passing over comments, rules and empty rows.
class Rows {
 public:
  // Splits each line at its own plain_separator().
  explicit Rows(const Source& source) : source_(&source), lines_(source) {}
  // Only the rows in `part` of the source's text.
  Rows(const Source& source, std::string_view part, char separator)
      : source_(&source), lines_(source, part), separator_(separator) {}

  // Null after the last row. Throws Error on misplaced quotes.
  const Row* next();
  // The same, but a row with misplaced quotes comes back as far as it could be split.
  const Row* next_leniently();
  // The next rows, leniently: enough of them to know a file's layout by.
  std::vector<SavedRow> sample();

 private:
  const Source* source_;
  Lines lines_;
  char separator_ = '\0';
  Row row_;
  Row::Split outcome_ = Row::Split::kDone;
};

}  // namespace dvbench::formats
