#include "generators/formats/edges/edge_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "generators/formats/edges/edge_sample.h"
#include "generators/formats/edges/look_alikes.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

template <typename Test>
bool all_links(const EdgeSample& sample, Test test) {
  return std::ranges::all_of(sample.links, test);
}

// CAIDA's "a|b|-1", to which its second series adds the source of the inference.
bool lists_relationships(const EdgeSample& sample) {
  if (!all_links(sample, [](const SampleRow& row) {
        return all_digits(row[0]) && all_digits(row[1]) && is_one_of(row[2], {"-1", "0", "1", "2"});
      })) {
    return false;
  }
  for (const std::string_view sign : {"relationship", "inferred clique", "source:topology"}) {
    if (contains(sample.comments, sign)) return true;
  }
  return sample.separator == '|' &&
         (all_links(sample, [](const SampleRow& row) { return row[2] == "0"; }) ||
          !all_links(sample, [](const SampleRow& row) { return row[2] != "-1"; }));
}

bool lists_ports(const EdgeSample& sample) {
  return all_links(sample, [&](const SampleRow& row) {
    const std::uint64_t port = parse_whole_value(row[sample.target + 1]).value_or(0);
    return row.fields.size() == sample.target + 3 && port >= 1024 && port <= 65535;
  });
}

// In quotes, 1.0 is a name like any other.
bool has_float_names(const EdgeSample& sample, const EdgeLayout& layout) {
  bool floats = false;
  const bool whole = all_links(sample, [&](const SampleRow& row) {
    floats = floats || contains(row[layout.source], ".") || contains(row[layout.target], ".");
    const bool quoted = contains(row.line, "\"");
    return !quoted && parse_whole_value(row[layout.source]) &&
           parse_whole_value(row[layout.target]);
  });
  return whole && floats;
}

// Whether the first column numbers the rows, from 0 or 1.
bool counts_rows(const EdgeSample& sample) {
  std::uint64_t number = sample.links.front()[0] == "0" ? 0 : 1;
  return all_links(sample, [&](const SampleRow& row) { return parse_whole(row[0]) == number++; });
}

// R and pandas write no title above their column of row numbers.
bool has_untitled_row_numbers(const EdgeSample& sample) {
  return counts_rows(sample) && all_links(sample, [&](const SampleRow& row) {
           return row.fields.size() == sample.header->fields.size() + 1;
         });
}

// The rows whose `other` column holds a name that the column `one` has too.
std::size_t meetings(const EdgeSample& sample, std::size_t one, std::size_t other) {
  std::set<std::string_view> names;
  for (const SampleRow& row : sample.links) names.insert(row[one]);
  return static_cast<std::size_t>(std::ranges::count_if(
      sample.links, [&](const SampleRow& row) { return names.contains(row[other]); }));
}

// With no header, row numbers show by the next two columns sharing routers that the first lacks.
void pass_over_row_numbers(EdgeSample& sample, TopologyBuilder& builder) {
  if (sample.source != 0 || !counts_rows(sample) ||
      2 * meetings(sample, 1, 2) < sample.links.size() || meetings(sample, 0, 1) > 0) {
    return;
  }
  if (all_links(sample, [](const SampleRow& row) {
        return !parse_number(row[2]) || row.fields.size() == 4;
      })) {
    sample.source = sample.target++;
    builder.note("took the first column as row numbers");
  } else {
    builder.note("took the first column as routers (if it numbers the rows, add a header)");
  }
}

void note_ends(const EdgeLayout& layout, TopologyBuilder& builder) {
  builder.note(fmt::format("took the columns {} and {} as the ends of each link",
                           cite(layout.header[layout.source]), cite(layout.header[layout.target])));
}

// In a header of unknown words, the ends are the only two columns that can be.
void find_unnamed_ends(EdgeLayout& layout, TopologyBuilder& builder, Location header) {
  std::vector<std::size_t> ends;
  for (std::size_t column = 0; column < layout.header.size(); ++column) {
    if ((column == layout.cost || builder.costs().ignored()) && ends.size() == 2) break;
    if (column != layout.cost && !is_one_of(layout.header[column], {"", "id", "index"})) {
      ends.push_back(column);
    }
  }
  if (ends.size() != 2) {
    builder.source().fail(header,
                          "this header does not say which two columns hold the routers; "
                          "call them source and target");
  }
  layout.source = ends[0];
  layout.target = ends[1];
  note_ends(layout, builder);
}

// Takes the column whose number ‹cost_attr› gives. Returns whether it gives one past `ends`.
bool take_numbered_cost(EdgeLayout& layout, std::size_t ends, const EdgeSample& sample,
                        TopologyBuilder& builder) {
  const std::string& chosen = builder.options().cost_attr;
  const std::uint64_t number = parse_whole(chosen).value_or(0);
  if (number <= ends) return false;
  layout.cost = number - 1;
  CostText unused;
  if (!sample.links.front()[number - 1].empty()) builder.costs().offer(unused, chosen, "");
  return true;
}

void lay_out_by_header(EdgeLayout& layout, const EdgeSample& sample, TopologyBuilder& builder) {
  layout.header = sample.header->fields;
  if (has_untitled_row_numbers(sample)) {
    layout.header.insert(layout.header.begin(), "");
    ++layout.source;
    ++layout.target;
  }
  layout.most_fields = layout.header.size();
  CostText best;
  for (std::size_t column = 0; column < layout.header.size(); ++column) {
    const std::string& title = layout.header[column];
    if (sample.header_names_ends && (column == layout.source || column == layout.target)) continue;
    if (builder.costs().rank(title) > best.rank) layout.cost = column;
    if (is_one_of(title, {"reverse_cost", "reverse cost"}) && layout.cost != column) {
      builder.note(fmt::format("left out {} (for a cost each way, list A B and B A)", cite(title)));
    }
    if (same_word(title, "port")) {
      layout.port = column;
    } else if (sample.header_names_ends || column >= 2 || layout.cost == column) {
      builder.costs().offer(best, title, sample.links.front()[column]);
    }
  }
  if (!layout.cost) take_numbered_cost(layout, 0, sample, builder);
  // The textbooks' "u v w".
  if (layout.header.size() == 3 && layout.header[2] == "w" && layout.target == 1) layout.cost = 2;
  const Location header = sample.header->line.data();
  if (sample.ends_have_rival) note_ends(layout, builder);
  if (!sample.header_names_ends) find_unnamed_ends(layout, builder, header);
  if (layout.cost && !builder.options().ignore_costs &&
      all_links(sample, [&](const SampleRow& row) { return row[*layout.cost].empty(); })) {
    builder.source().fail(header, fmt::format("the rows have nothing in the column {}; fill it in, "
                                              "or use ‹costs=1›",
                                              cite(layout.header[*layout.cost])));
  }
}

// With ‹costs›, what follows the ends is ignored. But a router there, or rows of several widths,
// would mean a name with a space or a list of neighbours, and links would be lost.
void ignore_further_columns(EdgeLayout& layout, const EdgeSample& sample,
                            TopologyBuilder& builder) {
  const std::size_t third = layout.target + 1;
  std::set<std::string_view> routers;
  for (const SampleRow& row : sample.links)
    routers.insert({row[layout.source], row[layout.target]});
  bool has_words = false;
  for (const SampleRow& row : sample.links) {
    if (row[third].empty() || row[third].starts_with('{') || parse_number(row[third])) continue;
    has_words = true;
    if (routers.contains(row[third])) layout.most_fields = third;
  }
  const std::size_t width = sample.links.front().fields.size();
  if (layout.most_fields == third) return;
  if (all_links(sample, [&](const SampleRow& row) { return row.fields.size() == width; })) {
    layout.most_fields = std::max(layout.most_fields, width);
  }
  if (has_words || layout.most_fields > third + 1) {
    builder.note("took the first two fields of each row as a link, and ignored the rest");
  }
}

void lay_out_by_position(EdgeLayout& layout, const EdgeSample& sample, TopologyBuilder& builder) {
  const std::size_t third = layout.target + 1;
  layout.cost = third;
  layout.most_fields = third + 1;
  if (take_numbered_cost(layout, third, sample, builder)) {
    layout.most_fields = std::numeric_limits<std::size_t>::max();
  } else if (lists_relationships(sample)) {
    layout.cost.reset();
    layout.relationships = true;
    layout.most_fields = third + 2;
    builder.note("the third column holds AS relationships, so every link costs 1");
  } else if (lists_ports(sample)) {
    layout.port = third;
    layout.cost = third + 1;
    layout.most_fields = third + 2;
    builder.note("read the columns as source, destination, port and cost");
  } else if (builder.options().ignore_costs) {
    ignore_further_columns(layout, sample, builder);
  }
  if (sample.separator == ',' && trim(sample.links.front().line) == "0,1,2") {
    builder.note(
        "took \"0,1,2\" as a link (if it is the header that pandas wrote, put # before it)");
  }
  const auto has_cost = [&](const SampleRow& row) { return !!parse_number(row[third]); };
  layout.doubtful_first_row = sample.links.size() > 1 && !has_cost(sample.links.front()) &&
                              std::all_of(sample.links.begin() + 1, sample.links.end(), has_cost);
}

}  // namespace

EdgeLayout find_edge_layout(TopologyBuilder& builder) {
  EdgeSample sample = sample_edge_list(builder.source(), builder.costs());
  if (sample.links.empty()) {
    builder.source().fail(nullptr, "it holds no links; an edge list has lines such as \"A B 3\"");
  }
  if (builder.options().format.empty()) refuse_look_alikes(sample, builder);
  if (!sample.header) pass_over_row_numbers(sample, builder);
  EdgeLayout layout{.separator = sample.separator,
                    .first_row = sample.links.front().line.data(),
                    .source = sample.source,
                    .target = sample.target};
  if (!sample.titles.empty()) {
    builder.note(fmt::format("skipped {} from {}", counted(sample.titles.size(), "title line"),
                             cite(trim(sample.titles.front().line))));
  }
  if (sample.header) {
    lay_out_by_header(layout, sample, builder);
  } else {
    lay_out_by_position(layout, sample, builder);
  }
  layout.float_names = has_float_names(sample, layout);
  if (layout.float_names) builder.note("read names such as 1.0 as whole numbers");
  if (layout.separator == ';') builder.costs().suspect_decimal_commas();
  return layout;
}

}  // namespace dvbench::formats
