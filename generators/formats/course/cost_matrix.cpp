// Cost matrices: the cell in row a and column b is w(a,b), unless it stands for no link.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "generators/formats/course/matrix_table.h"
#include "generators/formats/readers.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// Calls visit(from, to, cell) for each cell off the diagonal.
template <typename Visit>
void for_each_cell(const MatrixTable& table, Visit visit) {
  for (RouterId from = 0; from < table.routers(); ++from) {
    for (RouterId to = 0; to < table.routers(); ++to) {
      if (const auto cell = table.cell(from, to); cell && from != to) visit(from, to, *cell);
    }
  }
}

double cell_value(std::string_view cell) {
  return parse_quantity(cell).value_or(Quantity()).number.value;
}

struct CellRange {
  std::string_view smallest;  // of the cells above zero
  std::string_view largest;
  std::uint64_t largest_count = 0;
  bool has_void = false;
};

CellRange range_of(const MatrixTable& table) {
  CellRange range;
  double smallest = 0;
  double largest = 0;
  for_each_cell(table, [&](RouterId, RouterId, std::string_view cell) {
    const double value = cell_value(cell);
    range.has_void |= value <= 0;
    if (value > 0 && (smallest == 0 || value < smallest)) {
      smallest = value;
      range.smallest = cell;
    }
    if (value > largest) {
      largest = value;
      range.largest = cell;
      range.largest_count = 0;
    }
    range.largest_count += value == largest ? 1 : 0;
  });
  return range;
}

// The numbers above zero that stand for no link.
std::set<double> guess_no_link(const MatrixTable& table, TopologyBuilder& builder) {
  const CellRange range = range_of(table);
  std::set<double> marks;
  // Ones down the diagonal, among other ones, say that each router reaches itself.
  const double own = cell_value(table.diagonal().value_or(""));
  if (own > cell_value(range.smallest) || is_all_nines(table.diagonal().value_or("")))
    marks.insert(own);
  // Beside another mark, 99 is likelier to be a cost.
  const double largest = cell_value(range.largest);
  if (is_all_nines(range.largest) && largest >= own && (largest > 99 || !range.has_void))
    marks.insert(largest);
  const bool stands_out = range.largest_count > 2 || largest > 100 * cell_value(range.smallest);
  if (!range.has_void && marks.empty() && stands_out && range.largest != range.smallest) {
    builder.note(fmt::format("linked every pair (‹no_link={}› if that cost stands for no link)",
                             range.largest));
  }
  return marks;
}

}  // namespace

bool is_cost_matrix(const Source& source) {
  const auto table = MatrixTable::find(source, false);
  // Lists of neighbours may happen to shorten row by row.
  return table && !(table->is_triangle() && !table->diagonal() && is_adjacency_list(source));
}

void read_cost_matrix(TopologyBuilder& builder) {
  const Source& source = builder.source();
  auto table = MatrixTable::find(source, false);
  if (!table) table = MatrixTable::find(source, true);
  if (!table)
    source.fail(
        nullptr,
        "a cost matrix has a row and a column of numbers for each router, or a triangle of them");
  table->check_complete(source);
  if (table->labels().empty()) builder.number_routers(table->routers(), 0, nullptr);
  for (const std::string_view label : table->labels())
    builder.declare(label, table->location(builder.routers()));
  if (table->separator() == ';') builder.costs().suspect_decimal_commas();
  builder.note(fmt::format("read a cost matrix{}",
                           table->labels().empty() ? ", numbering routers from 0" : ""));

  const std::set<double> marks =
      builder.options().no_link.empty() ? guess_no_link(*table, builder) : std::set<double>();
  constexpr std::size_t kMostShown = 5;
  std::set<std::string> taken;
  for_each_cell(*table, [&](RouterId from, RouterId to, std::string_view cell) {
    if (builder.costs().means_no_link(cell) ||
        !(is_void_cell(cell) || marks.contains(cell_value(cell)))) {
      builder.add_link(from, to, table->is_triangle() ? Direction::kBothWays : Direction::kOneWay,
                       cell, table->location(from));
    } else if (taken.size() < kMostShown) {
      taken.insert(cell.empty() ? "an empty cell" : cite(cell));
    }
  });
  if (taken.empty()) return;
  builder.note(fmt::format("took {} as no link{}", listed({taken.begin(), taken.end()}),
                           marks.empty() ? "" : " (‹no_link› chooses)"));
}

}  // namespace dvbench::formats
