#include "generators/formats/edges/look_alikes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "generators/formats/text/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

// Square and with nothing on its diagonal, or with the same names along its top and down its side.
bool is_adjacency_matrix(const std::vector<SampleRow>& rows) {
  bool bare = rows.size() >= 3;
  bool labelled = rows.size() >= 3 && rows[0][0].empty();
  for (std::size_t index = 0; index < rows.size(); ++index) {
    bare = bare && rows[index].fields.size() == rows.size() &&
           parse_whole_value(rows[index][index]) == 0U;
    labelled = labelled && rows[0].fields.size() == rows.size() && rows[index][0] == rows[0][index];
  }
  return bare || labelled;
}

// yEd's Trivial Graph Format: rows of a rising number and a label, a line with only #, then links.
bool is_trivial_graph_format(const Source& source) {
  std::uint64_t routers = 0;
  for (Lines lines(source); const auto line = lines.next();) {
    if (trim(*line) == "#") return routers >= 2;
    Row row;
    row.split(*line, kBlanks);
    if (parse_whole(row[0]) != ++routers || parse_number(row[1])) return false;
  }
  return false;
}

// igraph's LGL: "# A" above rows of A's neighbours and their weights.
bool is_large_graph_layout(const EdgeSample& sample, const Source& source) {
  std::string_view owner;
  std::set<std::string_view> neighbours;
  bool owner_is_neighbour = false;
  for (Lines lines(source); const auto line = lines.next();) {
    Row row;
    row.split(line->substr(line->starts_with("# ") ? 2 : 0), kBlanks);
    if (line->starts_with("# ") && row.size() == 1) {
      owner = trim(line->substr(2));
      owner_is_neighbour = owner_is_neighbour || neighbours.contains(owner);
    } else if (owner.empty() || row.size() != 2 || row[0] == owner || !parse_number(row[1])) {
      return false;
    } else {
      neighbours.insert(line->substr(0, line->find(' ')));
    }
    if (line->data() > sample.links.back().line.data()) break;
  }
  return owner_is_neighbour;
}

// "N M" above exactly M links without costs, whose routers are numbered up to N or N - 1. As a link
// it is doubtful if it would add a router.
void check_for_counts(const EdgeSample& sample, TopologyBuilder& builder) {
  const Source& source = builder.source();
  Rows rows(source, {sample.links.front().line.data(), source.end()}, sample.separator);
  const Row& first = *rows.next_leniently();
  const auto routers = parse_whole(first[0]);
  const auto declared = parse_whole(first[1]);
  if (!routers || !declared || *declared < 2) return;
  std::uint64_t links = 0;
  std::uint64_t highest = 0;
  while (const Row* row = rows.next_leniently()) {
    const auto a = parse_whole((*row)[0]);
    const auto b = parse_whole((*row)[1]);
    if (!a || !b || ++links > *declared) return;
    highest = std::max({highest, *a, *b});
  }
  if (links != *declared || highest > *routers || highest + 1 < *routers) return;
  if (std::max(*routers, *declared) > highest) {
    source.fail(sample.links.front().line.data(),
                "this row may be a link, or may count the routers and links; put # before it if it "
                "counts them, or use ‹input_format=edges› if it is a link");
  }
  builder.note(
      "took the first row as a link (if it counts the routers and links, put # before it)");
}

}  // namespace

void refuse_look_alikes(const EdgeSample& sample, TopologyBuilder& builder) {
  const Source& source = builder.source();
  if (sample.header) return;
  const auto all_rows = [&](auto test) { return std::ranges::all_of(sample.links, test); };
  const SampleRow& first = sample.links.front();
  const auto refuse = [&](std::string_view kind) {
    source.fail(
        nullptr,
        fmt::format("this looks like {}, which is not read; save the network as an edge list or "
                    "GraphML, or use ‹input_format=edges› if it is one",
                    kind));
  };
  if (is_adjacency_matrix(sample.links)) refuse("an adjacency matrix");
  if (is_trivial_graph_format(source)) refuse("the Trivial Graph Format");
  if (is_large_graph_layout(sample, source)) refuse("an LGL file");
  if (same_word(first[0], "*vertices")) refuse("a Pajek file");
  if (std::ranges::any_of(sample.links, [](const SampleRow& row) {
        return row[1].starts_with('{') && row[1].ends_with('}') &&
               (row[1].size() == 2 || contains(row[1], ":"));
      })) {
    refuse("NetworkX's multiline adjacency list");
  }
  if (!all_rows([](const SampleRow& row) { return row.fields.size() == 2; })) return;
  if (all_rows([](const SampleRow& row) { return is_one_of(row[1], {"yes", "no"}); })) {
    source.fail(nullptr,
                "this lists one router's neighbours, not a network; give it to dvbench router "
                "‹neighbours›");
  }
  if (all_rows([](const SampleRow& row) {
        return contains(row[0], "-") && !parse_number(row[0]) && parse_number(row[1]);
      })) {
    source.fail(first.line.data(),
                "write a link as \"A B 3\", not \"A-B 3\"; if these are two routers' names, use "
                "‹input_format=edges›");
  }
  check_for_counts(sample, builder);
}

}  // namespace dvbench::formats
