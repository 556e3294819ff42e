#include "generators/formats/course/matrix_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

constexpr std::size_t kMostRowsAbove = 5;  // titles, a count and labels

bool is_void_word(std::string_view cell) {
  return is_one_of(cell, {"",  "-", "--", "–",   "—",  "inf", "+inf", "-inf", "infinity", "∞", "x",
                          "i", "n", "*",  "nan", "na", "n/a", "none", "null", "int_max"});
}

bool is_matrix_cell(std::string_view cell) {
  // Only these units, since a router may be called 1a.
  const auto quantity = parse_quantity(cell);
  return quantity ? is_one_of(quantity->unit, {"", "ms", "us", "km"}) : is_void_word(cell);
}

// 0 and 0.0 are the same.
bool are_same_cells(std::optional<std::string_view> a, std::optional<std::string_view> b) {
  if (a == b) return true;
  const auto one = parse_number(a.value_or(""));
  const auto other = parse_number(b.value_or(""));
  return one && other && one->value == other->value;
}

bool are_consecutive(const std::vector<std::string_view>& labels) {
  std::uint64_t number = labels.front() == "0" ? 0 : 1;
  return std::ranges::all_of(
      labels, [&](std::string_view label) { return parse_whole(label) == number++; });
}

// Takes a row off a line. A program's array, such as "g = [[0, 4], [4, 0]]" or "[0 4; 4 0]", may
// have several, and its name and brackets are left out.
std::string_view take_matrix_row(std::string_view& line, bool is_array) {
  if (!is_array) return std::exchange(line, {});
  const std::string_view row = line.substr(0, line.find_first_of("]};"));
  line.remove_prefix(std::min(line.size(), row.size() + 1));
  return row.substr(std::min(row.size(), row.find_first_not_of("[{, \t")));
}

// Takes off "cost[4][4] =", and returns whether the line is part of a program's array.
bool enter_array(std::string_view& line, char separator) {
  const std::string_view value = trim(line.substr(line.find('=') + 1));
  const bool bracketed = value.find_first_of("[{]}") == 0;
  if (bracketed) line = value;
  return bracketed ||
         (separator != ';' && (trim(line).ends_with(';') || trim(line).ends_with(']')));
}

}  // namespace

bool is_void_cell(std::string_view cell) {
  const auto quantity = parse_quantity(cell);
  return quantity ? quantity->number.value <= 0 : is_void_word(cell);
}

bool is_all_nines(std::string_view cell) {
  const std::string digits = fmt::format("{}", parse_number(cell).value_or(Number()).value);
  return digits.size() > 1 && digits.find_first_not_of('9') == std::string::npos;
}

std::optional<MatrixTable> MatrixTable::find(const Source& source, bool trusting) {
  std::optional<MatrixTable> damaged;
  for (const char separator : {'\t', ';', '|', ',', kBlanks}) {
    MatrixTable table(source, separator);
    const auto any_corner = [&](auto test) {
      // A number alone on the first row is likelier a count than the tip of a triangle.
      const std::size_t tops = std::min(kMostRowsAbove + 2, table.rows_.size());
      const bool has_count =
          tops > 0 && table.rows_[0].cells.size() == 1 && all_digits(table.rows_[0].cells[0]);
      for (std::size_t tried = 0; tried + 1 < tops; ++tried) {
        table.top_ = (tried + (has_count ? 1 : 0)) % (tops - 1);
        for (table.left_ = 0; table.left_ < 2; ++table.left_) {
          if (test()) return true;
        }
      }
      return false;
    };
    if (any_corner([&] { return table.fits(trusting); })) return table;
    if (!damaged && any_corner([&] { return table.starts_like_a_matrix(); }))
      damaged = std::move(table);
  }
  return damaged;
}

MatrixTable::MatrixTable(const Source& source, char separator) : separator_(separator) {
  std::size_t widest = 0;
  std::uint64_t cells = 0;
  Row row;
  // A matrix is about as wide as it is long, so little of any other file is looked at.
  for (Rows rows(source, source.text(), separator);
       rows_.size() - lone_words_ <= widest + kMostRowsAbove + 2;) {
    const Row* whole = rows.next_leniently();
    if (whole == nullptr) break;
    std::string_view line = whole->line();
    for (const bool is_array = enter_array(line, separator); !line.empty();) {
      row.split(take_matrix_row(line, is_array), separator);
      source.check_memory((cells += row.size()) * sizeof(std::string_view), row.location());
      widest = std::max(widest, keep(row));
    }
  }
  if (!rows_.empty() && rows_.back().cells.size() == 1 &&
      is_one_of(rows_.back().cells[0], {"END", "EOF"}))
    rows_.pop_back();
  drop_empty_columns();
}

// Returns the row's width.
std::size_t MatrixTable::keep(const Row& row) {
  std::vector<std::string_view> cells;
  cells.reserve(row.size());
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (row[column] == "|") continue;  // a rule beside the labels
    const bool has_quote = contains(row[column], "\"");
    cells.push_back(has_quote ? unquoted_.emplace_back(row[column]) : row[column]);
  }
  if (cells.empty()) return 0;
  if (cells.size() > 1 && cells.size() <= lone_words_ && std::ranges::all_of(cells, is_matrix_cell))
    join_last_rows(cells.size());
  lone_words_ = cells.size() == 1 && !parse_number(cells[0]) ? lone_words_ + 1 : 0;
  const auto gaps = static_cast<std::size_t>(std::ranges::count(row.line(), separator_));
  const std::size_t width = separator_ == kBlanks ? cells.size() : gaps + 1;
  rows_.push_back({std::move(cells), width, row.location()});
  return width;
}

// Labels that come one a line become a header.
void MatrixTable::join_last_rows(std::size_t count) {
  const auto first = rows_.end() - static_cast<std::ptrdiff_t>(count);
  for (auto row = first + 1; row != rows_.end(); ++row) first->cells.push_back(row->cells[0]);
  first->padded_width = count;
  rows_.erase(first + 1, rows_.end());
}

// A sheet's table need not start in its first column. But an upper triangle's rows start empty too.
void MatrixTable::drop_empty_columns() {
  const auto indent = [](const TableRow& row) {
    return std::ranges::find_if_not(row.cells, &std::string_view::empty) - row.cells.begin();
  };
  if (rows_.size() < 2 || indent(rows_[1]) > indent(rows_[0])) return;
  const auto common = indent(*std::ranges::min_element(rows_, {}, indent));
  for (TableRow& row : rows_) {
    row.cells.erase(row.cells.begin(), row.cells.begin() + common);
    row.padded_width -= static_cast<std::size_t>(common);
  }
}

std::size_t MatrixTable::width(std::size_t row) const {
  return rows_[top_ + row].cells.size() - left_;
}

std::optional<std::string_view> MatrixTable::cell(std::size_t from, std::size_t to) const {
  const std::size_t gap = has_diagonal_ ? 0 : 1;
  if (shape_ == Shape::kLower && to + gap > from) return std::nullopt;
  if (shape_ == Shape::kUpper && to < from + gap) return std::nullopt;
  // A lower triangle's first row may be left out, as may the last row of the others.
  const std::size_t row = shape_ == Shape::kLower ? from + rows_.size() - routers_ : from + top_;
  const std::size_t column = left_ + to - (shape_ == Shape::kUpper ? from + gap : 0);
  return row < rows_.size() && column < rows_[row].cells.size() ? rows_[row].cells[column] : "";
}

Location MatrixTable::location(std::size_t from) const {
  const std::size_t row = shape_ == Shape::kLower ? from + rows_.size() - routers_ : from + top_;
  return row < rows_.size() ? rows_[row].location : nullptr;
}

std::optional<std::string_view> MatrixTable::diagonal() const {
  for (std::size_t router = 1; router < routers_; ++router) {
    if (!are_same_cells(cell(router, router), cell(0, 0))) return std::nullopt;
  }
  return cell(0, 0);
}

bool MatrixTable::fits(bool trusting) {
  if (!(fit_triangle() || fit_square()) || !fit_labels() || !fit_preamble()) return false;
  for (std::size_t row = top_; row < rows_.size(); ++row) {
    const auto& cells = rows_[row].cells;
    if (!std::all_of(cells.begin() + static_cast<std::ptrdiff_t>(left_), cells.end(),
                     is_matrix_cell))
      return false;
  }
  const bool named_twice = has_header_ && left_ == 1 && !all_digits(labels_.front());
  if (starts_with_numbered_labels()) return false;
  if (trusting || named_twice) return true;
  if (rows_.size() - top_ < 3 && !has_count_ && !(has_header_ && (left_ == 1 || is_triangle())))
    return false;
  if (is_triangle())
    return has_diagonal_ || left_ == 0 || !all_digits(labels_.front()) || has_header_;
  const auto own = diagonal();
  if (own && (is_void_cell(*own) || is_all_nines(*own))) return true;
  // Three rows of three numbers are most often three links.
  return routers_ > 3 ? (own && left_ == 0) || is_symmetric()
                      : routers_ == 3 && own && is_symmetric();
}

// Labels that are numbers would pass for a first row and column of costs, but for their corner.
bool MatrixTable::starts_with_numbered_labels() const {
  const auto& first = rows_[top_].cells;
  if (left_ == 1 || is_triangle() || first.size() < 4 || parse_number(first[0])) return false;
  for (std::size_t router = 1; router < routers_; ++router) {
    if (cell(router, 0) != cell(0, router)) return false;
  }
  return cell(0, 0) != cell(1, 1) || are_consecutive({first.begin() + 1, first.end()});
}

bool MatrixTable::fit_triangle() {
  const std::size_t rows = rows_.size() - top_;
  shape_ = width(1) > width(0) ? Shape::kLower : Shape::kUpper;
  const std::size_t shortest = width(shape_ == Shape::kLower ? 0 : rows - 1);
  for (std::size_t row = 0; row < rows; ++row) {
    if (width(row) != shortest + (shape_ == Shape::kLower ? row : rows - 1 - row)) return false;
  }
  routers_ = rows;
  has_diagonal_ = shortest == 1;
  if (has_diagonal_) {
    const auto own = diagonal();
    has_diagonal_ = own && (is_void_cell(*own) || is_all_nines(*own));
    if (!has_diagonal_) ++routers_;
  }
  return shortest <= 1;
}

bool MatrixTable::fit_square() {
  shape_ = Shape::kFull;
  has_diagonal_ = true;
  const std::size_t rows = rows_.size() - top_;
  std::size_t widest = 0;
  for (std::size_t row = 0; row < rows; ++row) widest = std::max(widest, width(row));
  // Where only the upper triangle is filled in, the last row is empty, and so not seen.
  routers_ = widest == rows + 1 && left_ == 0 && rows_.back().cells[0].empty() ? widest : rows;
  return widest <= routers_ &&
         std::all_of(rows_.begin() + static_cast<std::ptrdiff_t>(top_), rows_.end(),
                     [&](const TableRow& row) { return row.padded_width >= left_ + routers_; });
}

bool MatrixTable::fit_labels() {
  std::vector<std::string_view> side;
  for (std::size_t row = top_; left_ == 1 && row < rows_.size(); ++row) {
    const std::string_view label = rows_[row].cells[0];
    side.push_back(label.substr(0, label.size() - (label.ends_with(':') ? 1 : 0)));
  }
  std::vector<std::string_view> header = top_ > 0 ? rows_[top_ - 1].cells : side;
  const bool has_corner = left_ == 1 && header.size() == routers_ + 1;
  if (has_corner && parse_number(header[0]) && parse_number(header[1])) return false;
  if (has_corner) header.erase(header.begin());
  const auto are_labels = [&](const std::vector<std::string_view>& labels) {
    const std::set<std::string_view> distinct(labels.begin(), labels.end());
    if (labels.size() != routers_ || distinct.size() != routers_ || distinct.contains(""))
      return false;
    return are_consecutive(labels) ||
           std::ranges::none_of(labels, [](auto label) { return !!parse_number(label); });
  };
  const bool agree =
      header.size() == routers_ && !side.empty() &&
      (shape_ == Shape::kLower ? std::equal(side.rbegin(), side.rend(), header.rbegin())
                               : std::equal(side.begin(), side.end(), header.begin()));
  has_header_ = top_ > 0 && (left_ == 1 ? agree : are_labels(header));
  labels_ = has_header_ ? header : side;
  // Columns in another order than the rows must not pass for a title.
  if (!has_header_ && left_ == 1 && top_ > 0 && std::ranges::count(header, side.front()) > 0 &&
      header.size() == routers_)
    return false;
  return has_header_ || left_ == 0 || are_labels(side);
}

// What else stands above the cells must be the count, or a title.
bool MatrixTable::fit_preamble() {
  has_count_ = false;
  for (std::size_t row = 0; row + (has_header_ ? 1 : 0) < top_; ++row) {
    const auto& cells = rows_[row].cells;
    const bool counts = cells.size() <= 2 && parse_whole(cells[0]) == routers_ &&
                        (cells.back() == cells[0] || (!is_triangle() && routers_ > 2));
    const auto numbers =
        std::ranges::count_if(cells, [](auto cell) { return !!parse_number(cell); });
    if (!counts && (numbers > 1 || std::ranges::all_of(cells, is_matrix_cell))) return false;
    has_count_ |= counts;
  }
  return true;
}

bool MatrixTable::is_symmetric() const {
  for (std::size_t from = 0; from < routers_; ++from) {
    for (std::size_t to = 0; to < from; ++to) {
      if (!are_same_cells(cell(from, to), cell(to, from))) return false;
    }
  }
  return true;
}

// Zeros down the diagonal, or labels that the row above has too, show a matrix even if the rest
// does not fit.
bool MatrixTable::starts_like_a_matrix() {
  constexpr std::size_t kRows = 3;
  std::size_t zeros = 0;
  std::size_t labels = 0;
  for (std::size_t row = 0; row < kRows && top_ + row < rows_.size() && width(row) >= kRows;
       ++row) {
    const auto& cells = rows_[top_ + row].cells;
    zeros += cells[left_ + row] == "0" ? 1 : 0;
    const bool labelled =
        left_ == 1 && top_ > 0 && !is_matrix_cell(cells[0]) && is_matrix_cell(cells[1]);
    labels += labelled && std::ranges::count(rows_[top_ - 1].cells, cells[0]) > 0 ? 1 : 0;
  }
  if (zeros < kRows && labels < 2) return false;
  routers_ = width(0);
  shape_ = Shape::kFull;
  complete_ = false;
  return true;
}

void MatrixTable::check_complete(const Source& source) const {
  if (complete_) return;
  const std::size_t rows = rows_.size() - top_;
  for (std::size_t row = 0; row < std::min(rows, routers_); ++row) {
    const TableRow& cells = rows_[top_ + row];
    if (width(row) != routers_) {
      source.fail(cells.location,
                  fmt::format("this row of the matrix has {}, and the first has {}; mend it",
                              counted(width(row), "value"), routers_));
    }
    const auto odd = std::find_if_not(cells.cells.begin() + static_cast<std::ptrdiff_t>(left_),
                                      cells.cells.end(), is_matrix_cell);
    if (odd != cells.cells.end()) {
      source.fail(
          cells.location,
          fmt::format("{} in the matrix is no cost; write a number, or 0 for no link", cite(*odd)));
    }
  }
  if (rows > routers_)
    source.fail(rows_[top_ + routers_].location,
                "the matrix has ended above; put # before each row that follows it");
  source.fail(
      rows_[top_].location,
      rows < routers_
          ? fmt::format("this matrix has {} columns and only {} rows; is the file cut short?",
                        routers_, rows)
          : fmt::format("the count or the labels do not fit this matrix of {} routers; rows and "
                        "columns need the same labels, in the same order",
                        routers_));
}

}  // namespace dvbench::formats
