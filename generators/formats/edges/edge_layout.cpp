#include "generators/formats/edges/edge_layout.h"

#include <fmt/core.h>

#include <set>

#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// CAIDA's "a|b|-1", to which its second series adds the source of the inference.
bool lists_relationships(const EdgeSample& sample) {
  const bool fits = sample.all_links([](const SavedRow& row) {
    return all_digits(row[0]) && all_digits(row[1]) && is_one_of(row[2], {"-1", "0", "1", "2"});
  });
  for (const std::string_view sign : {"relationship", "inferred clique", "source:topology"}) {
    if (contains(sample.comments, sign)) return fits;
  }
  return fits && sample.separator == '|' && (sample.all_links([](const SavedRow& row) {
           return row[2] == "0";
         }) || !sample.all_links([](const SavedRow& row) { return row[2] != "-1"; }));
}

bool lists_ports(const EdgeSample& sample) {
  return sample.all_links([&](const SavedRow& row) {
    const std::uint64_t port = parse_whole_value(row[sample.target + 1]).value_or(0);
    return row.size() == sample.target + 3 && port >= 1024 && port <= 65535;
  });
}

// In quotes, 1.0 is a name like any other.
bool has_float_names(const EdgeSample& sample) {
  bool floats = false;
  return sample.all_links([&](const SavedRow& row) {
    floats |= contains(row[sample.source], ".") || contains(row[sample.target], ".");
    return !contains(row.line, "\"") && parse_whole_value(row[sample.source]) &&
           parse_whole_value(row[sample.target]);
  }) && floats;
}

// Whether the first column numbers the rows, from 0 or 1.
bool counts_rows(const EdgeSample& sample) {
  std::uint64_t number = sample.links.front()[0] == "0" ? 0 : 1;
  return sample.all_links([&](const SavedRow& row) { return parse_whole(row[0]) == number++; });
}

// Row numbers show by the next two columns sharing routers that they lack.
void skip_row_numbers(EdgeSample& sample, TopologyBuilder& builder) {
  if (sample.target != 1 || !counts_rows(sample) || sample.meetings(0, 1) > 0 ||
      2 * sample.meetings(1, 2) < sample.links.size())
    return;
  const bool sure = sample.all_links(
      [](const SavedRow& row) { return !parse_number(row[2]) || row.size() == 4; });
  if (sure) sample.source = sample.target++;
  builder.note(sure ? "took the first column as row numbers"
                    : "took the first column as routers (if it numbers the rows, add a header)");
}

// In a header of unknown words, the ends are the only two columns that can be.
void find_unnamed_ends(EdgeLayout& layout, TopologyBuilder& builder) {
  std::vector<std::size_t> ends;
  for (std::size_t column = 0; column < layout.header.size(); ++column) {
    if ((column == layout.cost || builder.costs().ignored()) && ends.size() == 2) break;
    if (column != layout.cost && !is_one_of(layout.header[column], {"", "id", "index"}))
      ends.push_back(column);
  }
  const auto refuse = [&](const std::string& fault) {
    builder.source().fail(layout.header_location, "this header " + fault);
  };
  if (layout.header.size() == 3 && !layout.cost && !builder.costs().ignored() && ends.size() == 3) {
    refuse("names no cost; use ‹cost_attr=3› if it is " + cite(layout.header[2]) +
           ", or put # before the row if it is a title");
  }
  if (ends.size() != 2 || (ends[0] > 0 && !layout.cost && !builder.costs().ignored()))
    refuse("does not say which two columns hold the routers; call them source and target");
  layout.source = ends[0];
  layout.target = ends[1];
}

// Takes the column whose number ‹cost_attr› gives. Returns whether it gives one past `ends`.
bool take_numbered_cost(EdgeLayout& layout, std::size_t ends, TopologyBuilder& builder) {
  const std::string& chosen = builder.options().cost_attr;
  const std::uint64_t number = parse_whole(chosen).value_or(0);
  if (number <= ends) return false;
  layout.cost = number - 1;
  CostText unused;
  if (!layout.links.front()[number - 1].empty()) builder.costs().offer(unused, chosen, "");
  return true;
}

void find_titled_columns(EdgeLayout& layout, TopologyBuilder& builder) {
  int best_claim = 0;
  for (std::size_t column = 0; column < layout.header.size(); ++column) {
    const std::string& title = layout.header[column];
    if (layout.header_names_ends && (column == layout.source || column == layout.target)) continue;
    if (const int claim = builder.costs().rank(title); claim > best_claim) {
      best_claim = claim;
      layout.cost = column;
    }
    if (is_one_of(title, {"reverse_cost", "reverse cost"}) && layout.cost != column)
      builder.note(fmt::format("left out {} (for a cost each way, list A B and B A)", cite(title)));
    if (same_word(title, "port")) {
      layout.port = column;
    } else if (layout.header_names_ends || column >= 2 || layout.cost == column) {
      CostText unused;
      for (const SavedRow& row : layout.links) builder.costs().offer(unused, title, row[column]);
    }
  }
}

void lay_out_by_header(EdgeLayout& layout, TopologyBuilder& builder) {
  std::vector<std::string>& header = layout.header;
  // R and pandas write no title above their column of row numbers.
  if (counts_rows(layout) &&
      layout.all_links([&](const SavedRow& row) { return row.size() == header.size() + 1; })) {
    header.insert(header.begin(), "");
    ++layout.source;
    ++layout.target;
    builder.note("took the first column, which has no title, as row numbers");
  }
  layout.most_fields = header.size();
  layout.advice_on_width =
      "give each column a title, or put double quotes round a field that holds the separator";
  find_titled_columns(layout, builder);
  if (!layout.cost) take_numbered_cost(layout, 0, builder);
  if (header.size() == 3 && header[2] == "w" && layout.target == 1) layout.cost = 2;  // "u v w"
  if (!layout.header_names_ends) find_unnamed_ends(layout, builder);
  if (!layout.header_names_ends || layout.ends_have_rival) {
    builder.note(fmt::format("took the columns {} and {} as the ends of each link",
                             cite(header[layout.source]), cite(header[layout.target])));
  }
  if (layout.cost && *layout.cost < header.size() && !builder.costs().ignored() &&
      layout.all_links([&](const SavedRow& row) { return row[*layout.cost].empty(); })) {
    builder.source().fail(layout.header_location, "the rows have nothing in the column " +
                                                      cite(header[*layout.cost]) +
                                                      "; fill it in, or use ‹costs=1›");
  }
}

// A router after the ends means a name with a space or a list of neighbours, and no cost.
void refuse_third_router(const EdgeLayout& layout, const Source& source) {
  std::set<std::string_view> routers;
  for (const SavedRow& row : layout.links) routers.insert({row[layout.source], row[layout.target]});
  for (const SavedRow& row : layout.links) {
    const std::string_view third = row[layout.target + 1];
    if (third.empty() || parse_number(third) || !routers.contains(third)) continue;
    source.fail(row.line.data(), fmt::format("the router {} stands where a cost should; put # "
                                             "before a row that is no link, {}",
                                             cite(third), layout.advice_on_width));
  }
}

// Columns after the third can be chosen from or ignored only if all rows have them.
void lay_out_further_columns(EdgeLayout& layout, TopologyBuilder& builder) {
  const std::size_t third = layout.target + 1;
  const SavedRow& first = layout.links.front();
  if (first.size() <= third + 1 ||
      !layout.all_links([&](const SavedRow& row) { return row.size() == first.size(); }))
    return;
  const bool unit_follows =
      first.size() == third + 2 &&
      is_one_of(first[third + 1], {"ms", "s", "us", "km", "m", "mi", "miles"}) &&
      layout.all_links([&](const SavedRow& row) { return row[third + 1] == first[third + 1]; });
  if (unit_follows || builder.costs().ignored()) {
    layout.most_fields = first.size();
    builder.note(unit_follows ? "read costs in " + cite(first[third + 1])
                              : "took two fields of each row as a link, and ignored the rest");
  } else if (parse_quantity(first[third]) &&
             (layout.links.size() > 1 || first.size() == third + 2)) {
    layout.advice_on_width = fmt::format(
        "if the routers come first, give the cost's column by its number, as in ‹cost_attr={}›; "
        "otherwise add a header",
        third + 1);
  }
}

void lay_out_by_position(EdgeLayout& layout, TopologyBuilder& builder) {
  skip_row_numbers(layout, builder);
  const std::size_t third = layout.target + 1;
  layout.cost = third;
  layout.most_fields = third + 1;
  layout.advice_on_width =
      "put names with spaces in double quotes, add a header, or use ‹input_format=adjacency› if "
      "each row lists a router's neighbours";
  refuse_third_router(layout, builder.source());
  if (take_numbered_cost(layout, third, builder)) {
    layout.most_fields = SIZE_MAX;
  } else if (lists_relationships(layout)) {
    layout.cost.reset();
    layout.relationships = true;
    ++layout.most_fields;
    builder.note("the third column holds AS relationships, so every link costs 1");
  } else if (lists_ports(layout)) {
    layout.port = third;
    layout.cost = layout.most_fields++;
    builder.note("read the columns as source, destination, port and cost");
  } else {
    lay_out_further_columns(layout, builder);
  }
  if (layout.separator == ',' && trim(layout.links.front().line) == "0,1,2")
    builder.note("took \"0,1,2\" as a link (if pandas wrote it as a header, put # before it)");
}

}  // namespace

EdgeLayout find_edge_layout(TopologyBuilder& builder, std::string_view text) {
  EdgeLayout layout{sample_edge_list(builder.source(), text, builder.costs())};
  if (layout.links.empty())
    builder.source().fail(nullptr, "it holds no links; an edge list has lines such as \"A B 3\"");
  layout.rows = {layout.links.front().line.begin(), text.end()};
  layout.guessed = !layout.header_names_ends && builder.options().format.empty();
  if (!layout.titles.empty()) {
    builder.note(fmt::format("skipped {} from {}", counted(layout.titles.size(), "title line"),
                             cite(trim(layout.titles.front().line))));
  }
  (layout.header.empty() ? lay_out_by_position : lay_out_by_header)(layout, builder);
  layout.float_names = has_float_names(layout);
  if (layout.float_names) builder.note("read names such as 1.0 as whole numbers");
  if (layout.separator == ';') builder.costs().suspect_decimal_commas();
  return layout;
}

}  // namespace dvbench::formats
