// Edge lists: a link a row, as "A B [cost]" or in the columns that a header names.

#include "generators/formats/edges/edge_list.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "generators/formats/edges/plausibility.h"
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
           "in the other rows (write a router with no link as \"A A\")";
  }
  if (is_spreadsheet_error(source) || is_spreadsheet_error(target)) {
    return "a spreadsheet's error stands for a router; mend that cell";
  }
  if (row.size() > layout.most_fields) {
    return fmt::format("it has {} fields{}; {}", row.size(),
                       layout.header.empty()
                           ? ", not \"A B [cost]\""
                           : fmt::format(" and the header {}", layout.most_fields),
                       layout.advice_on_width);
  }
  if (layout.separator == kBlanks && !contains(row.line(), "\"") &&
      (source.ends_with(',') || source.ends_with(';') ||
       (source.ends_with(':') && !source.ends_with("::")) ||
       is_one_of(target, {"->", "--", "-", "<->"}))) {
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

// Whether it is the last row, and only closes the list or sums it up: "END", "Total,,16".
bool is_closing_row(const Row& row, const EdgeLayout& layout, const TopologyBuilder& builder) {
  const std::string_view first = row[0].empty() ? row[layout.source] : row[0];
  const bool labelled = is_one_of(first, {"total", "total:", "totals", "grand total", "sum"});
  const bool bare = row[layout.source].empty() && row[layout.target].empty();
  // Beside the word there may be a dash or a count, but no router's name.
  const std::string_view beside = row[layout.target];
  const bool unnamed = beside.empty() || beside == "-" || is_digit(beside.front());
  if (!(bare || (labelled && unnamed) || is_end_mark(row)) || builder.routers() == 0 ||
      builder.find(first))
    return false;
  Rows rest(builder.source(), {row.location(), layout.rows.data() + layout.rows.size()},
            layout.separator);
  rest.next();
  return rest.next_leniently() == nullptr;
}

// Throws Error if a comment starts with the name of a router, such as #1.
void check_comments(const EdgeLayout& layout, const TopologyBuilder& builder) {
  for (Lines lines(builder.source()); const auto line = lines.next();) {
    const std::string_view text = trim(*line);
    const std::size_t end = text.find(layout.separator);
    if (!is_comment(text) || end == std::string_view::npos || end < 2) continue;
    if (!builder.find(trim(text.substr(0, end)))) continue;
    builder.source().fail(
        line->data(), fmt::format("this may be a comment, or a link of the router {}; put the name "
                                  "in double quotes, or a space after the comment's mark",
                                  cite(trim(text.substr(0, end)))));
  }
}

}  // namespace

void read_link_rows(TopologyBuilder& builder, const EdgeLayout& layout,
                    const std::function<void(const LinkRow&)>& seen) {
  const Source& source = builder.source();
  const auto router_in = [&](const Row& row, std::size_t column) {
    const auto number = layout.float_names ? parse_whole_value(row[column]) : std::nullopt;
    return number ? builder.router(std::to_string(*number), row.location())
                  : builder.router(row[column], row.location());
  };
  PortColumn ports;

  bool names_like_comments = false;
  Rows rows(source, layout.rows, layout.separator);
  while (const Row* next = rows.next()) {
    const Row& row = *next;
    if (repeats_header(row, layout)) continue;
    if (is_closing_row(row, layout, builder)) {
      if (!is_end_mark(row)) builder.note("skipped the totals " + cite(trim(row.line())));
      break;
    }
    if (const std::string fault = row_fault(row, layout); !fault.empty()) {
      source.fail(row.location(), fmt::format("cannot read {}: {}", cite(trim(row.line())), fault));
    }
    const RouterId known = builder.routers();
    const RouterId a = router_in(row, layout.source);
    const RouterId b = router_in(row, layout.target);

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
    seen({row.line(), a, b, layout.cost && !row[*layout.cost].empty()});
  }

  if (names_like_comments) check_comments(layout, builder);
  ports.give_to(builder);
}

void read_edge_list(TopologyBuilder& builder) {
  const EdgeLayout layout = find_edge_layout(builder, builder.source().text());
  Plausibility plausibility(builder, layout);
  read_link_rows(builder, layout, [&](const LinkRow& link) { plausibility.add(link); });
  plausibility.check();
}

}  // namespace dvbench::formats
