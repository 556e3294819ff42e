#include "generators/formats/edges/edge_sample.h"

#include <array>
#include <set>
#include <span>
#include <tuple>

#include "generators/formats/edges/end_columns.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

constexpr std::size_t kMostTitleRows = 12;

using RowsBelow = std::span<const SavedRow>;

bool has_number(const SavedRow& row) {
  return std::ranges::any_of(row.fields, [](const auto& field) { return !!parse_number(field); });
}

// Whether a row's first words come back below as routers, or `nearly` so: node1 above node3.
bool recurs(const SavedRow& row, RowsBelow below, bool nearly = true) {
  const auto stem = [&](std::string_view name) {
    return nearly ? name.substr(0, name.find_last_not_of("0123456789") + 1) : name;
  };
  const auto is_above = [&](std::string_view name) {
    return !stem(name).empty() && (stem(name) == stem(row[0]) || stem(name) == stem(row[1]));
  };
  return std::ranges::any_of(below, [&](const SavedRow& other) {
    return other.fields != row.fields && (is_above(other[0]) || is_above(other[1]));
  });
}

// Takes `row` as the header if it names both ends of a link.
bool adopt_named_header(EdgeSample& sample, const SavedRow& row, RowsBelow below) {
  const std::optional<EndColumns> ends = find_end_columns(row.fields);
  if (!ends || has_number(row) || (row.size() == 2 && recurs(row, below, false))) return false;
  // "u v" and "node1 node2" may be a link, but not with a title above the costs.
  const bool titles_costs = !below.empty() && parse_number(below.front()[2]) &&
                            (row[2].size() > 1 || row[2] == "w") && !row[2].starts_with('{') &&
                            !is_one_of(row[2], {"inf", "infinity"});
  const bool textbook = row[0] == "u" && row.size() == 2 && below.size() > 1;
  const bool terse = !textbook && row[ends->source].size() <= (row.size() == 2 ? 2 : 1);
  if (ends->may_be_routers && !titles_costs && (terse || recurs(row, below))) return false;
  sample.header = row.fields;
  sample.header_location = row.line.data();
  sample.header_names_ends = true;
  sample.ends_have_rival = ends->has_rival;
  sample.source = ends->source;
  sample.target = ends->target;
  return true;
}

// A header in words of its own shows by naming the cost, or by standing above a column of numbers.
bool is_unnamed_header(const SavedRow& row, RowsBelow below, const CostReader& costs) {
  if (below.empty() || row.size() < 2 || has_number(row)) return false;
  if (std::ranges::any_of(row.fields, [&](const auto& title) { return costs.rank(title) > 0; }))
    return row.size() == below.front().size();
  return std::ranges::all_of(below,
                             [&](const SavedRow& link) {
                               if (row.size() == 3) return parse_quantity(link[2]).has_value();
                               return row.size() == 2 && link.size() == 2 && all_digits(link[0]) &&
                                      all_digits(link[1]);
                             }) &&
         (row.size() == 3 ? !recurs(row, below) : below.size() >= 2);
}

// A comment is only a comment, unless it is a header that tells what is or is not the cost, or that
// the rows are numbered.
void adopt_commented_header(EdgeSample& sample, std::string_view comment, const CostReader& costs) {
  comment.remove_prefix(std::min(comment.size(), comment.find_first_not_of("#%/")));
  const auto tells = [&](const std::string& title) {
    return costs.rank(title) > 0 ||
           is_one_of(title, {"relationship", "rel", "port", "capacity", "bandwidth", "timestamp"});
  };
  for (const char separator : {sample.separator, kBlanks}) {
    Row row;
    row.split(comment, separator);
    const SavedRow titles(row);
    const bool numbered = all_digits(sample.links.front()[0]) &&
                          is_one_of(row[0], {"", "id", "index", "no", "nr", "row", "edge", "link"});
    if ((numbered || std::ranges::any_of(titles.fields, tells)) &&
        row.size() == sample.links.front().size() &&
        adopt_named_header(sample, titles, sample.links))
      return;
  }
}

// Titles that a program made up say no more than no header would: the ends, and then the cost.
void replace_default_titles(std::vector<SavedRow>& rows) {
  if (rows.size() < 2 || !are_default_titles(rows[0].fields)) return;
  const bool indexed = rows[0][0].empty();
  if (indexed ? !all_digits(rows[1][0]) : recurs(rows[0], RowsBelow(rows).subspan(1))) return;
  const std::array titles{"", "source", "target", "weight"};
  std::copy_n(titles.begin() + (indexed ? 0 : 1), rows[0].size(), rows[0].fields.begin());
}

// One field that no other separator would make a link of.
bool is_title(const SavedRow& row) {
  if (row.size() > 1 || row[0].starts_with('(')) return false;
  Row other;
  other.split(row.line, plain_separator(row.line));
  return other.size() != 3 || !parse_number(other[2]);
}

// Takes the titles and the header off the links.
void find_header(EdgeSample& sample, const CostReader& costs) {
  std::vector<SavedRow>& rows = sample.links;
  replace_default_titles(rows);
  const auto end = rows.begin() + std::min<std::ptrdiff_t>(std::ssize(rows), kMostTitleRows);
  auto row = rows.begin();
  for (; row != end; ++row) {
    const RowsBelow below(row + 1, rows.end());
    if (adopt_named_header(sample, *row, below) || is_unnamed_header(*row, below, costs)) {
      sample.header = row->fields;
      sample.header_location = row->line.data();
    }
    // Below a link, no row is a header.
    const bool numbers = all_digits((*row)[0]) && all_digits((*row)[1]);
    if (!sample.header.empty() || numbers || recurs(*row, below)) break;
  }
  if (sample.header.empty() && !rows.empty())
    row = std::find_if_not(rows.begin(), end - 1, is_title);
  sample.titles.assign(rows.begin(), row);
  rows.erase(rows.begin(), sample.header.empty() ? row : row + 1);
}

// With no header the ends come first, but for empty columns or a keyword before them, or a word or
// an arrow between them.
void find_ends_by_position(EdgeSample& sample) {
  const auto holds = [&](std::size_t column, std::initializer_list<std::string_view> words) {
    return sample.all_links([&](const SavedRow& row) {
      return row.size() > sample.target + 1 && is_one_of(row[column], words);
    });
  };
  while (holds(sample.source, {""})) sample.source = sample.target++;
  if (holds(sample.source, {"link", "edge", "arc", "connect", "add"}))
    sample.source = sample.target++;
  if (holds(sample.target, {"->", "<->", "--", "-", "→", "link", "to", "pp"})) ++sample.target;
}

// Higher is more like a network. The surest sign is a name that is found at both ends of links:
// a wrong separator cuts names into halves that never meet.
auto likeness(const EdgeSample& sample) {
  std::size_t whole = 0;
  std::size_t costed = 0;
  bool clean = true;
  std::size_t width = sample.header.size();
  for (const SavedRow& row : sample.links) {
    // An empty cell keeps a row as wide as the rest; tabs that align columns make it wider.
    if ((row[sample.source].empty() || row[sample.target].empty()) && row.size() != width) continue;
    if (width == 0) width = row.size();
    ++whole;
    costed += parse_number(row[std::max(sample.source, sample.target) + 1]) ? 1 : 0;
    for (const std::string_view name : {row[sample.source], row[sample.target]}) {
      // Rocketfuel writes a space in a name as a plus sign: "San+Jose,+CA".
      const bool comma = contains(name, ",") && !contains(name, ",+");
      clean &= !(comma && sample.separator == kBlanks) && name.find_first_of("\t;|") == name.npos;
    }
  }
  const bool meets = sample.meetings(sample.source, sample.target) > 0;
  const bool splits = (whole > 0 || sample.header_names_ends) && 2 * whole >= sample.links.size();
  const bool keeps_quotes = std::ranges::none_of(sample.links, &SavedRow::has_loose_quote);
  return std::tuple(splits, keeps_quotes, sample.header_names_ends, meets, clean, costed, whole);
}

}  // namespace

std::size_t EdgeSample::meetings(std::size_t one, std::size_t other) const {
  std::set<std::string_view> names;
  for (const SavedRow& row : links) names.insert(row[other].empty() ? "" : row[one]);
  names.erase("");
  return static_cast<std::size_t>(std::ranges::count_if(
      links, [&](const SavedRow& row) { return names.contains(row[other]); }));
}

EdgeSample sample_edge_list(const Source& source, std::string_view text, const CostReader& costs) {
  std::string_view separators = "\t;|, ";
  std::vector<std::string_view> comments;
  for (Lines lines(source, text); const auto line = lines.next();) {
    const std::string_view row = trim(*line).substr(trim(*line).starts_with("\"sep=") ? 1 : 0);
    if (is_comment(row)) {
      comments.push_back(row);
    } else if (row.starts_with("sep=") && comments.empty()) {  // Excel's hint comes first
      separators = row.size() > 4 ? row.substr(4, 1) : "\t";
      text = {line->end(), text.end()};
    } else if (!row.empty()) {
      break;
    }
  }
  std::optional<EdgeSample> best;
  for (const char separator : separators) {
    EdgeSample sample{.separator = separator, .links = Rows(source, text, separator).sample()};
    find_header(sample, costs);
    const auto lacks_header = [&] { return sample.header.empty() && !sample.links.empty(); };
    for (std::size_t up = 1; up <= std::min(comments.size(), kMostTitleRows) && lacks_header();
         ++up)
      adopt_commented_header(sample, comments[comments.size() - up], costs);
    if (lacks_header()) find_ends_by_position(sample);
    if (!best || likeness(sample) > likeness(*best)) best = std::move(sample);
  }
  for (const std::string_view comment : comments) best->comments += lower_case(comment) + '\n';
  return std::move(*best);
}

}  // namespace dvbench::formats
