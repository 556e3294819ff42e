// Edge lists: a link a row, as "A B [cost]" or in the columns that a header names.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "generators/formats/edges/edge_layout.h"
#include "generators/formats/edges/stray_rows.h"
#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// NetworkX writes a link's attributes as Python does: {'weight': 3, 'via': np.float64(2.5)}.
CostText cost_in_dictionary(std::string_view dictionary, CostReader& costs) {
  CostText cost;
  std::size_t entry = 1;
  std::size_t colon = 0;
  int depth = 0;
  char quote = '\0';
  const auto bare = [&](std::size_t from, std::size_t to) {
    std::string_view text = trim(dictionary.substr(from, to - from));
    if (text.starts_with("np.") && contains(text, "(")) text.remove_prefix(text.find('('));
    return text.size() >= 2 && contains("'\"(", text.substr(0, 1)) ? text.substr(1, text.size() - 2)
                                                                   : text;
  };
  for (std::size_t at = 0; at < dictionary.size(); ++at) {
    const char letter = dictionary[at];
    if (quote != '\0') {
      at += letter == '\\' ? 1 : 0;
      if (letter == quote) quote = '\0';
      continue;
    }
    if (letter == '\'' || letter == '"') quote = letter;
    if (depth == 1 && letter == ':') colon = at;
    if (depth == 1 && (letter == ',' || letter == '}') && colon >= entry) {
      costs.offer(cost, bare(entry, colon), bare(colon + 1, at));
      entry = at + 1;
    }
    depth += contains("{[(", {&letter, 1}) ? 1 : contains("}])", {&letter, 1}) ? -1 : 0;
  }
  return cost;
}

// A row's port may be its destination's or its source's: whichever gives each router just one.
class PortColumn {
 public:
  void add(RouterId source, RouterId target, std::string_view text) {
    const std::uint64_t port = parse_whole_value(text).value_or(0);
    if (port == 0 || port > UINT16_MAX) return;
    of_targets_.add(target, static_cast<std::uint16_t>(port));
    of_sources_.add(source, static_cast<std::uint16_t>(port));
  }

  void give_to(TopologyBuilder& builder) const {
    const Reading& reading = of_targets_.consistent ? of_targets_ : of_sources_;
    if (!reading.consistent) return builder.note("left out the ports, as a router has several");
    for (const auto& [router, port] : reading.ports) builder.set_port(router, port);
  }

 private:
  struct Reading {
    std::map<RouterId, std::uint16_t> ports;
    bool consistent = true;

    void add(RouterId router, std::uint16_t port) {
      consistent = consistent && ports.try_emplace(router, port).first->second == port;
    }
  };

  Reading of_targets_;
  Reading of_sources_;
};

// Why a row is no link, or nothing if it is one.
std::string row_fault(const Row& row, const EdgeLayout& layout) {
  const std::string_view source = row[layout.source];
  const std::string_view target = row[layout.target];
  if (row.size() == 1 && row.line().starts_with('"')) {
    return "the whole row is in quotes; split it into columns before saving";
  }
  if (source.empty() || target.empty()) {
    return "a link needs two routers, with spaces, tabs, commas, semicolons or | between them as "
           "in the other rows (a router with no link needs a format such as GraphML or DOT)";
  }
  if (is_spreadsheet_error(source) || is_spreadsheet_error(target)) {
    return "a spreadsheet's error stands for a router; mend that cell";
  }
  if (row.size() > layout.most_fields && !layout.header.empty()) {
    return fmt::format(
        "it has {} fields and the header {}; put double quotes round a name or "
        "number that holds the separator",
        row.size(), layout.most_fields);
  }
  if (row.size() > layout.most_fields) {
    return fmt::format(
        "it has {} fields, not \"A B [cost]\"; put names with spaces in double "
        "quotes, add a header, or give the cost's column number to ‹cost_attr›",
        row.size());
  }
  if (layout.separator == kBlanks && !contains(row.line(), "\"") &&
      (source.ends_with(',') || source.ends_with(';') ||
       (source.ends_with(':') && !source.ends_with("::")) || target == "->" || target == "--" ||
       target == "-" || target == "<->")) {
    return "write it as \"A B [cost]\", with the same separator in every row";
  }
  if (layout.relationships && !is_one_of(row[2], {"-1", "0", "1", "2"})) {
    return "the rows above have an AS relationship in the third column, and this has not";
  }
  return "";
}

bool repeats_header(const Row& row, const EdgeLayout& layout) {
  for (std::size_t column = 0; column < layout.header.size(); ++column) {
    if (row[column] != layout.header[column]) return false;
  }
  return !layout.header.empty();
}

}  // namespace

void read_edge_list(TopologyBuilder& builder) {
  const Source& source = builder.source();
  const EdgeLayout layout = find_edge_layout(builder);
  if (layout.header.empty()) check_stray_row(layout.first_row, "title", layout, builder);
  const auto router_in = [&](const Row& row, std::size_t column) {
    const auto number = layout.float_names ? parse_whole_value(row[column]) : std::nullopt;
    return number ? builder.router(std::to_string(*number), row.location())
                  : builder.router(row[column], row.location());
  };
  PortColumn ports;
  Location stray_last_row = nullptr;
  bool names_like_comments = false;
  Rows rows(source, {layout.first_row, source.end()}, layout.separator);
  while (const Row* next = rows.next()) {
    const Row& row = *next;
    if (repeats_header(row, layout)) continue;
    if (is_totals_row(row, layout, builder)) {
      builder.note("skipped the totals " + cite(trim(row.line())));
      break;
    }
    if (const std::string fault = row_fault(row, layout); !fault.empty()) {
      source.fail(row.location(), fmt::format("cannot read {}: {}", cite(trim(row.line())), fault));
    }
    const RouterId known = builder.routers();
    const RouterId a = router_in(row, layout.source);
    const RouterId b = router_in(row, layout.target);
    stray_last_row = known > 0 && builder.routers() > known ? row.location() : nullptr;
    names_like_comments =
        names_like_comments || (builder.routers() > known &&
                                (is_comment(row[layout.source]) || is_comment(row[layout.target])));
    std::string_view cost = layout.cost ? row[*layout.cost] : "";
    CostText attribute;
    if (cost.starts_with('{') && cost.ends_with('}')) {
      attribute = cost_in_dictionary(cost, builder.costs());
      cost = attribute.text;
    }
    builder.add_link(a, b, Direction::kUnstated, cost, row.location());
    if (layout.port) ports.add(a, b, row[*layout.port]);
  }
  if (stray_last_row != nullptr) check_stray_row(stray_last_row, "footer", layout, builder);
  if (names_like_comments) check_comments(layout, builder);
  ports.give_to(builder);
}

}  // namespace dvbench::formats
