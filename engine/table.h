#pragma once

// Helpers for the constant tables that have a row for each value of an enumeration.

#include <array>
#include <cstddef>

namespace dvbench {

// Whether row i describes the enumeration's value i, so that a value can index the table.
template <typename Row, std::size_t Rows, typename Enum>
constexpr bool rows_follow_enum(const std::array<Row, Rows>& table, Enum Row::*key) {
  for (std::size_t index = 0; index < Rows; ++index) {
    if (static_cast<std::size_t>(table[index].*key) != index) return false;
  }
  return true;
}

// One column of the table's first `Count` rows.
template <std::size_t Count, typename Row, std::size_t Rows, typename Value>
constexpr std::array<Value, Count> column_of(const std::array<Row, Rows>& table,
                                             Value Row::*column) {
  std::array<Value, Count> values{};
  for (std::size_t index = 0; index < Count; ++index) values[index] = table.at(index).*column;
  return values;
}

}  // namespace dvbench
