// DIMACS: "c" comments, a problem line "p TYPE routers links", then arcs "a" or edges "e". Some
// collections leave the problem line out.

#include <fmt/core.h>

#include <utility>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// Comments are free text, so they are passed over before their quotes can matter.
bool next_dimacs_row(Lines& lines, Row& row) {
  while (const auto line = lines.next()) {
    const std::string_view text = trim(*line);
    if (text.starts_with('c') || text.starts_with('C') || is_comment(text)) continue;
    row.split(text, plain_separator(text));
    if (row.size() > 0) return true;
  }
  return false;
}

bool is_problem_line(const Row& row) {
  return row.size() == 4 && same_word(row[0], "p") && !all_digits(row[1]) && parse_whole(row[2]) &&
         parse_whole(row[3]);
}

bool is_bare_link(const Row& row) {
  const bool marked = (row[0] == "a" && row.size() == 4) || (row[0] == "e" && row.size() >= 3);
  return marked && all_digits(row[1]) && all_digits(row[2]);
}

// Adds the links that follow, and says how many there were and whether any was an arc.
template <typename RouterOf>
std::pair<std::uint64_t, bool> read_dimacs_links(Lines& lines, std::string_view problem,
                                                 TopologyBuilder& builder, RouterOf router_of) {
  // In the flow problems an arc has a capacity, and in a minimum-cost one its cost comes last.
  const bool capacities = same_word(problem, "max");
  const std::size_t numbers = same_word(problem, "min") ? 5 : 3;
  if (capacities) builder.note("the arcs have capacities and no costs, so every link costs 1");
  std::uint64_t links = 0;
  bool arcs = false;
  for (Row row; next_dimacs_row(lines, row);) {
    if (is_one_of(row[0], {"n", "v", "d", "x"})) continue;  // about routers, or the generator
    const bool arc = same_word(row[0], "a");
    const std::size_t first = arc || same_word(row[0], "e") ? 1 : 0;
    const std::size_t given = row.size() - first;
    if ((given != numbers && (arc || given != 2)) || !all_digits(row[first]) ||
        !all_digits(row[first + 1])) {
      builder.source().fail(
          row.location(),
          fmt::format("expected \"a FROM TO COST\" or \"e A B\", not {}", cite(row.line())));
    }
    builder.add_link(router_of(row[first], row.location()),
                     router_of(row[first + 1], row.location()),
                     arc ? Direction::kOneWay : Direction::kBothWays,
                     capacities ? "" : row[first + numbers - 1], row.location());
    arcs = arcs || arc;
    ++links;
  }
  return {links, arcs};
}

}  // namespace

bool is_dimacs(const Source& source) {
  Lines lines(source);
  Row row;
  if (!next_dimacs_row(lines, row)) return false;
  if (is_problem_line(row)) return true;
  // With no problem line, "e 1 2" might be a link of the router e, so the next rows must agree.
  constexpr int kRowsChecked = 20;
  for (int checked = 1; checked < kRowsChecked && is_bare_link(row); ++checked) {
    const bool arc = row[0] == "a";
    if (!next_dimacs_row(lines, row)) return arc || checked > 1;
  }
  return is_bare_link(row);
}

void read_dimacs(TopologyBuilder& builder) {
  const Source& source = builder.source();
  Lines lines(source);
  Row row;
  if (next_dimacs_row(lines, row) && is_bare_link(row)) {
    lines = Lines(source);
    read_dimacs_links(lines, "sp", builder,
                      [&](auto name, Location at) { return builder.router(name, at); });
    return;
  }
  if (!is_problem_line(row)) {
    source.fail(row.location(), "a DIMACS file needs a line such as \"p sp ROUTERS ARCS\" first");
  }
  const Location problem = row.location();
  const std::uint64_t routers = parse_whole(row[2]).value_or(0);
  const std::uint64_t declared = parse_whole(row[3]).value_or(0);
  builder.number_routers(routers, 1, problem);
  builder.expect_size(routers, declared, problem);
  const auto [links, arcs] = read_dimacs_links(
      lines, row[1], builder, [&](auto name, Location at) { return builder.numbered(name, at); });
  // Published colouring instances disagree on whether an edge counts once or twice.
  if (!arcs && (declared == 2 * links || links == 2 * declared)) {
    builder.note(fmt::format("read {} where {} are declared", counted(links, "edge"), declared));
  } else {
    source.check_count(links, declared, "link", problem);
  }
}

}  // namespace dvbench::formats
