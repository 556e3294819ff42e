// Rocketfuel's router maps (.cch). A router of the ISP is a line
//   uid @location [+] [bb] (degree) [&external] -> <uid> ... {-uid} ... =name[!] rN
// and one outside it has a negative number. Its files of weights and latencies are edge lists.

#include <fmt/core.h>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

bool is_inner_router(const Row& row) {
  return all_digits(row[0]) && row[1].starts_with('@') && contains(row.line(), "->");
}

bool is_outer_router(const Row& row) {
  return row[0].starts_with('-') && all_digits(row[0].substr(1)) && contains(row.line(), "=");
}

void read_map_line(const Row& row, TopologyBuilder& builder) {
  const RouterId router = builder.router(row[0], row.location());
  std::string_view rest = row.line().substr(row.line().find("->") + 2);
  const std::size_t equals = rest.find('=');
  if (equals != std::string_view::npos) {
    const std::string_view name = rest.substr(equals + 1);
    builder.describe(router, "label", name.substr(0, name.find_first_of("! \t")));
  }
  for (rest = trim(rest.substr(0, equals)); !rest.empty(); rest = trim(rest)) {
    const bool inner = rest.front() == '<';
    const std::size_t close = rest.find(inner ? '>' : '}');
    if (close == std::string_view::npos ||
        (inner ? !all_digits(rest.substr(1, close - 1)) : rest.front() != '{')) {
      builder.source().fail(row.location(),
                            fmt::format("expected a neighbour such as <12>, not {}", cite(rest)));
    }
    if (inner) {
      builder.add_link(router, builder.router(rest.substr(1, close - 1), row.location()),
                       Direction::kOneWay, "", row.location());
    }
    rest.remove_prefix(close + 1);
  }
}

}  // namespace

bool is_rocketfuel(const Source& source) {
  Rows rows(source, source.text(), kBlanks);
  const Row* row = rows.next_leniently();
  while (row != nullptr && is_outer_router(*row)) row = rows.next_leniently();
  return row != nullptr && is_inner_router(*row);
}

void read_rocketfuel(TopologyBuilder& builder) {
  const Source& source = builder.source();
  std::uint64_t outside = 0;
  for (Rows rows(source, source.text(), kBlanks); const Row* row = rows.next();) {
    if (is_inner_router(*row)) {
      read_map_line(*row, builder);
    } else if (is_outer_router(*row)) {
      ++outside;
    } else {
      source.fail(row->location(), "expected a router such as \"1 @Oslo (1) -> <2> =name r0\"");
    }
  }
  if (outside > 0)
    builder.note(fmt::format("left out {} outside the ISP", counted(outside, "router")));
}

}  // namespace dvbench::formats
