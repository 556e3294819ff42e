// BRITE: "Topology: ( n Nodes, m Edges )" and its model, "Nodes: ( n )" above rows "id x y ...",
// and "Edges: ( m )" above rows "id from to length delay bandwidth ...". None of these is a cost.

#include <algorithm>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

bool opens_brite_section(std::string_view line, std::string_view name) {
  return same_word(trim(line).substr(0, name.size()), name);
}

// Calls take(row) for each row under the heading `name`, and checks the heading's count. Returns
// the row that follows them.
template <typename Take>
const Row* read_brite_section(Rows& rows, const Row* row, std::string_view name,
                              std::string_view noun, TopologyBuilder& builder, Take take) {
  const Source& source = builder.source();
  if (row == nullptr || !opens_brite_section(row->line(), name)) {
    source.fail(row == nullptr ? source.end() : row->location(),
                "expected \"" + std::string(name) + " ( N )\"; is the file cut short?");
  }
  const Location heading = row->location();
  std::string_view count = row->line();
  count.remove_prefix(std::min(count.size(), count.find_first_of("0123456789")));
  const auto declared = parse_whole(count.substr(0, count.find_first_not_of("0123456789")));
  if (!declared) source.fail(heading, "this heading lacks its count");
  builder.expect_size(noun == "router" ? *declared : builder.routers(),
                      noun == "link" ? *declared : 0, heading);
  std::uint64_t found = 0;
  for (; (row = rows.next()) != nullptr && all_digits((*row)[0]); ++found) take(*row);
  source.check_count(found, *declared, noun, heading);
  return row;
}

}  // namespace

bool is_brite(const Source& source) {
  const std::string_view head = source.head();
  return opens_brite_section(head, "Topology:") &&
         contains(head.substr(0, head.find('\n')), "Nodes");
}

void read_brite(TopologyBuilder& builder) {
  Rows rows(builder.source(), builder.source().text(), kBlanks);
  const Row* row = rows.next_leniently();
  while (row != nullptr && !opens_brite_section(row->line(), "Nodes:")) row = rows.next_leniently();
  row = read_brite_section(rows, row, "Nodes:", "router", builder, [&](const Row& node) {
    const RouterId router = builder.declare(node[0], node.location());
    builder.describe(router, "x", node[1]);
    builder.describe(router, "y", node[2]);
  });
  row = read_brite_section(rows, row, "Edges:", "link", builder, [&](const Row& edge) {
    CostText cost;
    std::size_t column = 3;
    for (const std::string_view figure : {"length", "delay", "bandwidth"})
      builder.costs().offer(cost, figure, edge[column++]);
    builder.add_link(builder.declared(edge[1], edge.location()),
                     builder.declared(edge[2], edge.location()),
                     edge[edge.size() - 1] == "D" ? Direction::kOneWay : Direction::kBothWays,
                     cost.text, edge.location());
  });
  if (row != nullptr) builder.source().fail(row->location(), "nothing may follow the edges");
}

}  // namespace dvbench::formats
