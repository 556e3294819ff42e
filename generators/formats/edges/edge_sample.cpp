#include "generators/formats/edges/edge_sample.h"

#include <algorithm>
#include <array>
#include <deque>
#include <set>
#include <tuple>
#include <utility>

#include "generators/formats/edges/end_columns.h"

#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

constexpr std::size_t kMostTitleRows = 12;

bool has_number(const SavedRow& row) {
  return std::ranges::any_of(row.fields, [](const auto& field) { return !!parse_number(field); });
}

// Whether a row's first words come back below as routers, or nearly so: node1 above node3.
bool recurs(const SavedRow& row, std::span<const SavedRow> below) {
  const auto stem = [](std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
  };
  return std::ranges::any_of(below, [&](const SavedRow& other) {
    if (other.fields == row.fields) return false;
    return std::ranges::any_of(std::array{other[0], other[1]}, [&](std::string_view name) {
      return !stem(name).empty() && (stem(name) == stem(row[0]) || stem(name) == stem(row[1]));
    });
  });
}

// Takes `row` as the header if it names both ends of a link.
bool adopt_named_header(EdgeSample& sample, const SavedRow& row, std::span<const SavedRow> below) {
  const std::optional<EndColumns> ends = find_end_columns(row.fields);
  if (!ends) return false;
  if (ends->may_be_routers) {
    if (row.size() == 2 && row[0].size() <= 2) return false;
    const bool costs_below = !below.empty() && parse_number(below.front()[2]);
    const bool titled_third = row[2].size() > 1 && !row[2].starts_with('{') &&
                              !is_one_of(row[2], {"inf", "infinity"}) && costs_below;
    if (ends->are_letters && !costs_below) return false;
    if (!titled_third && recurs(row, below)) return false;
    if (ends->are_letters && !titled_third && row[2] != "w") return false;
  }
  const auto names_a_title = [&](const SavedRow& other) {
    return other.fields != row.fields &&
           (other[0] == row[1] || other[1] == row[0] || other[0] == row[0] || other[1] == row[1]);
  };
  if (has_number(row) || (row.size() == 2 && std::ranges::any_of(below, names_a_title)))
    return false;
  sample.header = row;
  sample.header_names_ends = true;
  sample.ends_have_rival = ends->has_rival;
  sample.source = ends->source;
  sample.target = ends->target;
  return true;
}

// A header in words of its own shows by having words above a column of numbers.
bool is_unnamed_header(const SavedRow& row, std::span<const SavedRow> below,
                       const CostReader& costs) {
  if (below.empty() || row.size() < 2 || has_number(row)) return false;
  if (std::ranges::any_of(row.fields, [&](const auto& title) { return costs.rank(title) > 0; })) {
    return row.size() == below.front().size();
  }
  if (row.size() == 3) {
    return !recurs(row, below) && std::ranges::all_of(below, [](const SavedRow& link) {
      return !!parse_quantity(link[2]);
    });
  }
  return row.size() == 2 && below.size() >= 2 &&
         std::ranges::all_of(below, [](const SavedRow& link) {
           return link.size() == 2 && all_digits(link[0]) && all_digits(link[1]);
         });
}

// A comment is only a comment, unless it is a header that tells what is or is not the cost, or that
// the rows are numbered.
bool adopt_commented_header(EdgeSample& sample, std::string_view comment, const CostReader& costs) {
  comment.remove_prefix(std::min(comment.size(), comment.find_first_not_of("#%/")));
  for (const char separator : {sample.separator, kBlanks}) {
    Row row;
    row.split(comment, separator);
    const SavedRow titles(row);
    const bool numbered =
        is_one_of(titles[0], {"", "id", "index", "no", "nr", "row", "edge", "link"}) &&
        all_digits(sample.links.front()[0]);
    const bool tells =
        numbered || std::ranges::any_of(titles.fields, [&](const std::string& title) {
          return costs.rank(title) > 0 || is_one_of(title, {"relationship", "rel", "port",
                                                            "capacity", "bandwidth", "timestamp"});
        });
    if (tells && row.size() == sample.links.front().size() &&
        adopt_named_header(sample, titles, sample.links)) {
      return true;
    }
  }
  return false;
}

// Titles that a program made up say no more than no header would: the ends, and then the cost.
void replace_default_titles(std::vector<SavedRow>& rows) {
  if (rows.size() < 2 || !are_default_titles(rows[0].fields)) return;
  const bool indexed = rows[0][0].empty();
  if (indexed ? !all_digits(rows[1][0]) : recurs(rows[0], std::span(rows).subspan(1))) return;
  const std::size_t columns = rows[0].size();
  rows[0].fields = {"source", "target", "weight"};
  if (indexed) rows[0].fields.insert(rows[0].fields.begin(), "");
  rows[0].fields.resize(columns);
}

// One field that no other separator would make a link of.
bool is_title(const SavedRow& row) {
  if (row.size() > 1 || row[0].starts_with('(')) return false;
  Row other;
  other.split(row.line, plain_separator(row.line));
  return other.size() != 3 || !parse_number(other[2]);
}

void find_header(EdgeSample& sample, const std::deque<std::string_view>& last_comments,
                 const CostReader& costs) {
  std::vector<SavedRow>& rows = sample.links;
  replace_default_titles(rows);
  const auto below = [&](std::size_t row) { return std::span(rows).subspan(row + 1); };
  std::size_t titles = 0;
  for (std::size_t row = 0; row < std::min(rows.size(), kMostTitleRows); ++row) {
    const bool unnamed = is_unnamed_header(rows[row], below(row), costs);
    if (adopt_named_header(sample, rows[row], below(row)) || unnamed) {
      sample.header = rows[row];
      titles = row;
      break;
    }
    // Links above a header-like row show that it is no header.
    if (recurs(rows[row], below(row)) || (all_digits(rows[row][0]) && all_digits(rows[row][1]))) {
      break;
    }
  }
  while (!sample.header && titles + 1 < std::min(rows.size(), kMostTitleRows) &&
         is_title(rows[titles])) {
    ++titles;
  }
  const auto first = rows.begin() + static_cast<std::ptrdiff_t>(titles);
  sample.titles.assign(rows.begin(), first);
  rows.erase(rows.begin(), sample.header ? first + 1 : first);
  if (sample.header || rows.empty()) return;
  for (const std::string_view comment : last_comments) {
    if (adopt_commented_header(sample, comment, costs)) return;
  }
  // A sheet's table need not start in its first column.
  const auto empty_column = [&](const SavedRow& row) {
    // A name and a number are what is left of a link that lost a router.
    const bool pair = row.size() == sample.target + 2 &&
                      all_digits(row[sample.target]) == all_digits(row[sample.target + 1]);
    return (pair || row.size() > sample.target + 2) && row[sample.source].empty();
  };
  while (std::ranges::all_of(rows, empty_column)) sample.source = sample.target++;
}

// Higher is more like a network. The surest sign is a name that is found at both ends of links:
// a wrong separator cuts names into halves that never meet.
auto likeness(const EdgeSample& sample) {
  std::set<std::string_view> sources;
  std::size_t whole = 0;
  std::size_t costed = 0;
  bool clean = true;
  std::size_t width = sample.header ? sample.header->size() : 0;
  for (const SavedRow& row : sample.links) {
    // An empty cell keeps a row as wide as the rest; tabs that align columns make it wider.
    const bool has_ends = !row[sample.source].empty() && !row[sample.target].empty();
    if (!has_ends && row.size() != width) continue;
    if (width == 0) width = row.size();
    ++whole;
    if (has_ends) sources.insert(row[sample.source]);
    costed += parse_number(row[std::max(sample.source, sample.target) + 1]) ? 1 : 0;
    for (const std::string_view name : {row[sample.source], row[sample.target]}) {
      // Rocketfuel writes a space in a name as a plus sign: "San+Jose,+CA".
      const bool comma =
          sample.separator == kBlanks && contains(name, ",") && !contains(name, ",+");
      clean = clean && !comma && name.find_first_of("\t;|") == std::string_view::npos;
    }
  }
  const bool meets = std::ranges::any_of(
      sample.links, [&](const SavedRow& row) { return sources.contains(row[sample.target]); });
  const bool splits = (whole > 0 || sample.header_names_ends) && 2 * whole >= sample.links.size();
  const bool keeps_quotes = std::ranges::none_of(sample.links, &SavedRow::has_loose_quote);
  return std::tuple(splits, keeps_quotes, sample.header_names_ends, meets, clean, costed, whole);
}

}  // namespace

EdgeSample sample_edge_list(const Source& source, std::string_view text, const CostReader& costs) {
  std::string_view separators = "\t;|, ";
  std::string comments;
  std::deque<std::string_view> last_comments;  // the latest first
  Location start = text.data() + text.size();
  for (Lines lines(source, text); const auto line = lines.next();) {
    std::string_view row = trim(*line);
    if (row.starts_with("\"sep=")) row.remove_prefix(1);
    if (is_comment(row)) {
      comments += lower_case(row) + '\n';
      last_comments.push_front(row);
      if (last_comments.size() > kMostTitleRows) last_comments.pop_back();
    } else if (row.starts_with("sep=") && comments.empty()) {  // Excel's hint comes first
      separators = row.size() > 4 ? row.substr(4, 1) : "\t";
    } else if (!row.empty()) {
      start = line->data();
      break;
    }
  }
  std::optional<EdgeSample> best;
  for (const char separator : separators) {
    EdgeSample sample{.separator = separator};
    sample.links = Rows(source, {start, text.data() + text.size()}, separator).sample();
    find_header(sample, last_comments, costs);
    if (!best || likeness(sample) > likeness(*best)) best = std::move(sample);
  }
  best->comments = std::move(comments);
  return std::move(*best);
}

}  // namespace dvbench::formats
