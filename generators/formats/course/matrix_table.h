#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generators/formats/text/rows.h"

namespace dvbench::formats {

// Whether a cell is empty, zero, negative, or a word such as inf: no cost, whatever the matrix.
bool is_void_cell(std::string_view cell);
// Whether it is 99, 999 or the like.
bool is_all_nines(std::string_view cell);

// A cost matrix found among a file's rows: full or a triangle, below any title, count and labels.
class MatrixTable {
 public:
  // With `trusting`, any square of numbers will do. Otherwise its diagonal, symmetry or labels must
  // show that it is no edge list.
  static std::optional<MatrixTable> find(const Source& source, bool trusting);

  std::size_t routers() const { return routers_; }
  // Empty if the routers have none.
  const std::vector<std::string_view>& labels() const { return labels_; }
  bool is_triangle() const { return shape_ != Shape::kFull; }
  char separator() const { return separator_; }
  // Nothing outside a triangle.
  std::optional<std::string_view> cell(std::size_t from, std::size_t to) const;
  Location location(std::size_t from) const;
  // What all cells of the diagonal hold, if they agree.
  std::optional<std::string_view> diagonal() const;
  // Throws Error if the rows start as a matrix does, and do not make one.
  void check_complete(const Source& source) const;

 private:
  enum class Shape : std::uint8_t { kFull, kLower, kUpper };
  struct TableRow {
    std::vector<std::string_view> cells;
    std::size_t padded_width;  // with the empty cells at its end
    Location location;
  };

  MatrixTable(const Source& source, char separator);
  std::size_t keep(const Row& row);
  void join_last_rows(std::size_t count);
  void drop_empty_columns();
  std::size_t width(std::size_t row) const;
  bool fits(bool trusting);
  bool fit_triangle();
  bool fit_square();
  bool fit_labels();
  bool fit_preamble();
  bool starts_with_numbered_labels() const;
  bool is_symmetric() const;
  bool starts_like_a_matrix();

  char separator_;
  std::vector<TableRow> rows_;
  std::size_t lone_words_ = 0;        // how many of the last rows are one word each
  std::deque<std::string> unquoted_;  // cells that differ from the file's text
  std::size_t top_ = 0;               // rows above the cells
  std::size_t left_ = 0;              // 1 if each row starts with a label
  Shape shape_ = Shape::kFull;
  std::size_t routers_ = 0;
  bool has_diagonal_ = true;
  bool has_header_ = false;
  bool has_count_ = false;
  bool complete_ = true;
  std::vector<std::string_view> labels_;
};

}  // namespace dvbench::formats
