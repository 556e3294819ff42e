#include "generators/formats/edges/stray_rows.h"

#include <fmt/core.h>

#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// What the other rows have in common, seen from one.
struct OtherRows {
  std::size_t count = 0;
  bool joined = false;  // one shares a router with it
  bool numbered = true;
  bool costed = true;
};

bool joins_numbers(const Row& row, const EdgeLayout& layout) {
  return parse_whole_value(row[layout.source]) && parse_whole_value(row[layout.target]);
}

bool has_cost_field(const Row& row, const EdgeLayout& layout) {
  return layout.cost && !row[*layout.cost].empty();
}

// Stops as soon as the row proves to be like the others.
OtherRows survey_others(const Row& stray, const EdgeLayout& layout, const Source& source) {
  const auto in_stray = [&](std::string_view name) {
    return name == stray[layout.source] || name == stray[layout.target];
  };
  const bool has_words = !joins_numbers(stray, layout);
  OtherRows others;
  for (Rows rows(source, {layout.first_row, source.end()}, layout.separator);
       const Row* row = rows.next();) {
    if (row->location() == stray.location()) continue;
    ++others.count;
    others.joined |= in_stray((*row)[layout.source]) || in_stray((*row)[layout.target]);
    others.numbered = others.numbered && has_words && joins_numbers(*row, layout);
    others.costed = others.costed && has_cost_field(*row, layout);
    if (others.joined && !others.numbered) break;
  }
  return others;
}

}  // namespace

bool is_totals_row(const Row& row, const EdgeLayout& layout, const TopologyBuilder& builder) {
  const std::string_view first = row[0].empty() ? row[layout.source] : row[0];
  const bool labelled = is_one_of(first, {"total", "total:", "totals", "grand total", "sum"});
  const bool bare = row[layout.source].empty() && row[layout.target].empty();
  // Beside the word there may be a dash or a count, but no router's name.
  const std::string_view beside = row[layout.target];
  const bool unnamed = beside.empty() || beside == "-" || is_digit(beside.front());
  if (!(bare || (labelled && unnamed)) || builder.routers() == 0 || builder.find(first))
    return false;
  Rows rest(builder.source(), {row.location(), builder.source().end()}, layout.separator);
  rest.next();
  return rest.next_leniently() == nullptr;
}

void check_stray_row(Location location, std::string_view kind, const EdgeLayout& layout,
                     TopologyBuilder& builder) {
  const Source& source = builder.source();
  Rows own(source, {location, source.end()}, layout.separator);
  const Row& stray = *own.next();
  const bool doubtful = location == layout.first_row && layout.doubtful_first_row;
  if (!doubtful && joins_numbers(stray, layout)) return;
  const OtherRows others = survey_others(stray, layout, source);
  const std::string line = cite(trim(stray.line()));
  if (doubtful && !others.joined) {
    source.fail(location,
                fmt::format("{} may be a link, a title or a header; give a link its cost, put # "
                            "before a title, or name a header's cost column with ‹cost_attr›",
                            line));
  }
  if (others.count < 2 || (others.joined && !others.numbered)) return;
  const bool odd_twice = !others.joined || (others.costed && !has_cost_field(stray, layout));
  if (others.numbered && odd_twice && layout.header.empty() && builder.options().format.empty()) {
    source.fail(location,
                fmt::format("{} has words where all other rows have numbers; put # before it "
                            "if it is a {}, or use ‹input_format=edges› if it is a link",
                            line, kind));
  }
  builder.note(fmt::format("took {} as a link, though {} (# makes it a {})", line,
                           others.joined ? "all other routers are numbers" : "it joins no other",
                           kind));
}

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

}  // namespace dvbench::formats
