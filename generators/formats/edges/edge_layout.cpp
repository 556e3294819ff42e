#include "generators/formats/edges/edge_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "generators/formats/edges/edge_sample.h"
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
  if (!all_links(sample, [](const SavedRow& row) {
        return all_digits(row[0]) && all_digits(row[1]) && is_one_of(row[2], {"-1", "0", "1", "2"});
      })) {
    return false;
  }
  for (const std::string_view sign : {"relationship", "inferred clique", "source:topology"}) {
    if (contains(sample.comments, sign)) return true;
  }
  return sample.separator == '|' &&
         (all_links(sample, [](const SavedRow& row) { return row[2] == "0"; }) ||
          !all_links(sample, [](const SavedRow& row) { return row[2] != "-1"; }));
}

bool lists_ports(const EdgeSample& sample) {
  return all_links(sample, [&](const SavedRow& row) {
    const std::uint64_t port = parse_whole_value(row[sample.target + 1]).value_or(0);
    return row.size() == sample.target + 3 && port >= 1024 && port <= 65535;
  });
}

// In quotes, 1.0 is a name like any other.
bool has_float_names(const EdgeSample& sample, const EdgeLayout& layout) {
  bool floats = false;
  const bool whole = all_links(sample, [&](const SavedRow& row) {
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
  return all_links(sample, [&](const SavedRow& row) { return parse_whole(row[0]) == number++; });
}

// The rows whose `other` column holds a name that the column `one` has too.
std::size_t meetings(const EdgeSample& sample, std::size_t one, std::size_t other) {
  std::set<std::string_view> names;
  for (const SavedRow& row : sample.links) names.insert(row[one]);
  return static_cast<std::size_t>(std::ranges::count_if(
      sample.links, [&](const SavedRow& row) { return names.contains(row[other]); }));
}

// With no header the ends come first, but for a keyword or a row's number before them, or a word or
// an arrow between them. Row numbers show by the next two columns sharing routers that they lack.
void find_ends_by_position(EdgeSample& sample, TopologyBuilder& builder) {
  const auto column_holds = [&](std::size_t column, std::initializer_list<std::string_view> words) {
    return all_links(sample, [&](const SavedRow& row) {
      return row.size() > 2 && is_one_of(row[column], words);
    });
  };
  if (sample.source != 0) return;
  if (column_holds(1, {"->", "<->", "--", "-", "→", "link", "to", "pp"})) {
    sample.target = 2;
  } else if (column_holds(0, {"link", "edge", "arc"})) {
    sample.source = sample.target++;
  } else if (counts_rows(sample) && 2 * meetings(sample, 1, 2) >= sample.links.size() &&
             meetings(sample, 0, 1) == 0) {
    const bool numbers_rows = all_links(
        sample, [](const SavedRow& row) { return !parse_number(row[2]) || row.size() == 4; });
    if (numbers_rows) sample.source = sample.target++;
    builder.note(numbers_rows
                     ? "took the first column as row numbers"
                     : "took the first column as routers (if it numbers the rows, add a header)");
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
  if (layout.header.size() == 3 && !layout.cost && !builder.costs().ignored()) {
    builder.source().fail(header, fmt::format("this header names no cost; use ‹cost_attr=3› if it "
                                              "is {}, or put # before the row if it is a title",
                                              cite(layout.header[2])));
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
  // R and pandas write no title above their column of row numbers.
  if (counts_rows(sample) && all_links(sample, [&](const SavedRow& row) {
        return row.size() == layout.header.size() + 1;
      })) {
    layout.header.insert(layout.header.begin(), "");
    ++layout.source;
    ++layout.target;
  }
  layout.most_fields = layout.header.size();
  layout.advice_on_width = "put double quotes round a name or number that holds the separator";
  int best_claim = 0;
  for (std::size_t column = 0; column < layout.header.size(); ++column) {
    const std::string& title = layout.header[column];
    if (sample.header_names_ends && (column == layout.source || column == layout.target)) continue;
    if (const int claim = builder.costs().rank(title); claim > best_claim) {
      best_claim = claim;
      layout.cost = column;
    }
    if (is_one_of(title, {"reverse_cost", "reverse cost"}) && layout.cost != column) {
      builder.note(fmt::format("left out {} (for a cost each way, list A B and B A)", cite(title)));
    }
    if (same_word(title, "port")) {
      layout.port = column;
    } else if (sample.header_names_ends || column >= 2 || layout.cost == column) {
      CostText unused;
      for (const SavedRow& row : sample.links) builder.costs().offer(unused, title, row[column]);
    }
  }
  if (!layout.cost) take_numbered_cost(layout, 0, sample, builder);
  // The textbooks' "u v w".
  if (layout.header.size() == 3 && layout.header[2] == "w" && layout.target == 1) layout.cost = 2;
  const Location header = sample.header->line.data();
  if (sample.ends_have_rival) note_ends(layout, builder);
  if (!sample.header_names_ends) find_unnamed_ends(layout, builder, header);
  if (layout.cost && !builder.options().ignore_costs &&
      all_links(sample, [&](const SavedRow& row) { return row[*layout.cost].empty(); })) {
    builder.source().fail(header, fmt::format("the rows have nothing in the column {}; fill it in, "
                                              "or use ‹costs=1›",
                                              cite(layout.header[*layout.cost])));
  }
}

// A router after the ends means a name with a space or a list of neighbours, and no cost.
void refuse_third_router(const EdgeSample& sample, const EdgeLayout& layout, const Source& source) {
  std::set<std::string_view> routers;
  for (const SavedRow& row : sample.links) routers.insert({row[sample.source], row[sample.target]});
  for (const SavedRow& row : sample.links) {
    const std::string_view third = row[sample.target + 1];
    if (third.empty() || parse_number(third) || !routers.contains(third)) continue;
    source.fail(
        row.line.data(),
        fmt::format(
            "the router {} stands where a cost should; put # before a row that is no link, {}",
            cite(third), layout.advice_on_width));
  }
}

// Columns after the third can be chosen from or ignored only if all rows have them.
void lay_out_further_columns(EdgeLayout& layout, const EdgeSample& sample,
                             TopologyBuilder& builder) {
  const std::size_t third = layout.target + 1;
  const SavedRow& first = sample.links.front();
  if (first.size() <= third + 1 ||
      !all_links(sample, [&](const SavedRow& row) { return row.size() == first.size(); }))
    return;
  const bool unit_follows =
      first.size() == third + 2 && all_links(sample, [&](const SavedRow& row) {
        return row[third + 1] == first[third + 1] &&
               is_one_of(row[third + 1], {"ms", "s", "us", "km", "m", "mi", "miles"});
      });
  if (unit_follows || builder.costs().ignored()) {
    layout.most_fields = first.size();
    builder.note(unit_follows ? "read costs in " + cite(first[third + 1])
                              : "took two fields of each row as a link, and ignored the rest");
  } else if (parse_quantity(first[third]) &&
             (sample.links.size() > 1 || first.size() == third + 2)) {
    layout.advice_on_width = fmt::format(
        "if the routers come first, give the cost's column by its number, as in ‹cost_attr={}›; "
        "otherwise add a header",
        third + 1);
  }
}

void lay_out_by_position(EdgeLayout& layout, const EdgeSample& sample, TopologyBuilder& builder) {
  const std::size_t third = layout.target + 1;
  layout.cost = third;
  layout.most_fields = third + 1;
  layout.advice_on_width =
      "put names with spaces in double quotes, add a header, or use ‹input_format=adjacency› if "
      "each row lists a router's neighbours";
  refuse_third_router(sample, layout, builder.source());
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
  } else {
    lay_out_further_columns(layout, sample, builder);
  }
  if (sample.separator == ',' && trim(sample.links.front().line) == "0,1,2") {
    builder.note(
        "took \"0,1,2\" as a link (if it is the header that pandas wrote, put # before it)");
  }
}

}  // namespace

EdgeLayout find_edge_layout(TopologyBuilder& builder, std::string_view text) {
  EdgeSample sample = sample_edge_list(builder.source(), text, builder.costs());
  if (sample.links.empty()) {
    builder.source().fail(nullptr, "it holds no links; an edge list has lines such as \"A B 3\"");
  }
  if (!sample.header) find_ends_by_position(sample, builder);
  EdgeLayout layout{.separator = sample.separator,
                    .rows = {sample.links.front().line.data(), text.data() + text.size()},
                    .guessed = !sample.header_names_ends && builder.options().format.empty(),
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
