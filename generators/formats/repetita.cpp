// REPETITA: "NODES n" and rows "label x y", then "EDGES m" and rows "label src dest weight bw
// delay". A router's id is its index in the list, from 0.

#include <fmt/core.h>

#include <string>
#include <vector>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

bool opens_section(const Row* row, std::string_view name) {
  return row != nullptr && row->size() == 2 && same_word((*row)[0], name) && parse_whole((*row)[1]);
}

bool is_column_titles(const Row* row) {
  return row != nullptr && row->size() >= 3 && same_word((*row)[0], "label") &&
         !parse_number((*row)[1]);
}

// Returns the row after the last router.
const Row* read_repetita_nodes(Rows& rows, TopologyBuilder& builder) {
  const Row* row = rows.next();
  if (!opens_section(row, "NODES")) builder.source().fail(nullptr, "expected \"NODES n\" first");
  const Location location = row->location();
  const std::uint64_t declared = *parse_whole((*row)[1]);
  builder.expect_size(declared, 0, location);
  if (is_column_titles(row = rows.next())) row = rows.next();
  std::uint64_t routers = 0;
  for (; row != nullptr && !opens_section(row, "EDGES"); row = rows.next()) {
    const RouterId router = builder.declare(std::to_string(routers++), row->location());
    const std::size_t label_words = row->size() < 3 ? row->size() : row->size() - 2;
    std::string label;
    for (std::size_t word = 0; word < label_words; ++word) label.append((*row)[word]).append(" ");
    builder.describe(router, "label", label);
    builder.describe(router, "x", (*row)[label_words]);
    builder.describe(router, "y", (*row)[label_words + 1]);
  }
  builder.source().check_count(routers, declared, "router", location);
  return row;
}

}  // namespace

bool is_repetita(const Source& source) {
  Rows rows(source);
  if (!opens_section(rows.next_leniently(), "NODES")) return false;
  return is_column_titles(rows.next_leniently()) || contains(source.text(), "\nEDGES");
}

void read_repetita(TopologyBuilder& builder) {
  const Source& source = builder.source();
  // Labels hold commas, so only the first line can show another separator than blanks.
  Rows first(source);
  const Row* opening = first.next_leniently();
  Rows rows(source, source.text(), opening == nullptr ? kBlanks : plain_separator(opening->line()));
  const Row* row = read_repetita_nodes(rows, builder);
  if (row == nullptr) source.fail(source.end(), "\"EDGES m\" is missing; is the file cut short?");
  const Location location = row->location();
  const std::uint64_t declared = *parse_whole((*row)[1]);
  builder.expect_size(builder.routers(), declared, location);
  std::vector<std::string> titles{"label", "src", "dest", "weight", "bw", "delay"};
  if (is_column_titles(row = rows.next())) {
    titles.resize(row->size());
    for (std::size_t column = 0; column < row->size(); ++column) titles[column] = (*row)[column];
    row = rows.next();
  }
  std::uint64_t links = 0;
  for (; row != nullptr; row = rows.next(), ++links) {
    if (row->size() != titles.size()) {
      source.fail(row->location(), fmt::format("this has {} fields, and the section {} columns",
                                               row->size(), titles.size()));
    }
    CostText cost;
    for (std::size_t column = 3; column < titles.size(); ++column) {
      builder.costs().offer(cost, titles[column], (*row)[column]);
    }
    builder.add_link(builder.declared((*row)[1], row->location()),
                     builder.declared((*row)[2], row->location()), Direction::kOneWay, cost.text,
                     row->location());
  }
  source.check_count(links, declared, "link", location);
}

}  // namespace dvbench::formats
