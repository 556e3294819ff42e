#include "generators/formats/edge_sample.h"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>
#include <utility>

#include "generators/formats/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

constexpr std::size_t kSampleRows = 500;
constexpr std::ptrdiff_t kSampleBytes = 1 << 20;
constexpr std::size_t kMostTitleRows = 12;

SampleRow keep_row(const Row& row) {
  SampleRow kept{{}, row.line()};
  for (std::size_t column = 0; column < row.size(); ++column) kept.fields.emplace_back(row[column]);
  return kept;
}

// "From Node ID", "from_node" and ":FROM" all come to "from"; "Router A" comes to "nodea".
std::string column_key(std::string_view title) {
  std::string key = lower_case(title);
  std::erase_if(key, [](char letter) { return contains(" _-.:#", {&letter, 1}); });
  for (const std::string_view noun : {"id", "name"}) {
    if (key.size() > noun.size() && key.ends_with(noun)) key.resize(key.size() - noun.size());
  }
  for (const std::string_view noun :
       {"node", "router", "vertex", "endpoint", "device", "switch", "host", "site", "city", "as"}) {
    if (key.size() > noun.size() && key.ends_with(noun)) key.resize(key.size() - noun.size());
    if (key.size() == noun.size() + 1 && key.starts_with(noun))
      return "node" + key.substr(noun.size());
    if (key.size() > noun.size() && key.starts_with(noun)) key.erase(0, noun.size());
  }
  return key;
}

std::optional<std::size_t> find_column(const SampleRow& row,
                                       std::initializer_list<std::string_view> keys) {
  std::vector<std::string> known;
  for (const std::string& title : row.fields) known.push_back(column_key(title));
  for (const std::string_view key : keys) {
    const auto found = std::ranges::find(known, key);
    if (found != known.end()) return static_cast<std::size_t>(found - known.begin());
  }
  return std::nullopt;
}

bool has_number(const SampleRow& row) {
  return std::ranges::any_of(row.fields, [](const auto& field) { return !!parse_number(field); });
}

// Whether a row's first words come back below as routers, or nearly so: node1 above node3.
bool recurs(const SampleRow& row, std::span<const SampleRow> below) {
  const auto stem = [](std::string_view name) {
    return name.substr(0, name.find_last_not_of("0123456789") + 1);
  };
  return std::ranges::any_of(below, [&](const SampleRow& other) {
    if (other.fields == row.fields) return false;
    return std::ranges::any_of(std::array{other[0], other[1]}, [&](std::string_view name) {
      return !stem(name).empty() && (stem(name) == stem(row[0]) || stem(name) == stem(row[1]));
    });
  });
}

// Takes `row` as the header if it names both ends of a link.
bool adopt_named_header(EdgeSample& sample, const SampleRow& row,
                        std::span<const SampleRow> below) {
  auto source = find_column(
      row, {"source", "src", "from", "origin", "start", "tail", "provider", "router", "node"});
  auto target = find_column(row, {"target", "destination", "dest", "dst", "to", "end", "head",
                                  "customer", "neighbor", "neighbour"});
  if (!source || !target) {
    // These could well be routers, so they need more to go on.
    source = find_column(row, {"node1", "nodea", "node0", "u", "v1", "n1", "a", "i"});
    target = find_column(row, {"node2", "nodeb", "nodez", "v", "v2", "n2", "b", "j"});
    const bool bare_letters = row.fields.size() == 2 && row[0].size() <= 2;
    if (!source || !target || bare_letters) return false;
    const bool costs_below = !below.empty() && parse_number(below.front()[2]);
    const bool titled_third = row[2].size() > 1 && !row[2].starts_with('{') && costs_below;
    const bool letters = column_key(row[*source]).size() == 1;
    if (letters && !costs_below) return false;
    if (!titled_third && recurs(row, below)) return false;
    if (letters && !titled_third && row[2] != "w") return false;
  }
  const auto names_a_title = [&](const SampleRow& other) {
    return other.fields != row.fields &&
           (other[0] == row[1] || other[1] == row[0] || other[0] == row[0] || other[1] == row[1]);
  };
  if (has_number(row) || (row.fields.size() == 2 && std::ranges::any_of(below, names_a_title)))
    return false;
  sample.header = row;
  sample.header_names_ends = true;
  sample.source = *source;
  sample.target = *target;
  return true;
}

// A header in words of its own shows by having words above a column of numbers.
bool is_unnamed_header(const SampleRow& row, std::span<const SampleRow> below,
                       const CostReader& costs) {
  if (below.empty() || row.fields.size() < 2 || has_number(row)) return false;
  if (std::ranges::any_of(row.fields, [&](const auto& title) { return costs.rank(title) > 0; })) {
    return row.fields.size() == below.front().fields.size();
  }
  return row.fields.size() == 2 && below.size() >= 2 &&
         std::ranges::all_of(below, [](const SampleRow& link) {
           return link.fields.size() == 2 && all_digits(link[0]) && all_digits(link[1]);
         });
}

// A comment is only a comment, unless it is a header that tells what is or is not the cost.
void adopt_commented_header(EdgeSample& sample, std::string_view comment, const CostReader& costs) {
  comment.remove_prefix(std::min(comment.size(), comment.find_first_not_of("#%/ \t")));
  for (const char separator : {sample.separator, kBlanks}) {
    Row row;
    row.split(comment, separator);
    const SampleRow titles = keep_row(row);
    const bool tells = std::ranges::any_of(titles.fields, [&](const std::string& title) {
      return costs.rank(title) > 0 || is_one_of(title, {"relationship", "rel", "port", "capacity",
                                                        "bandwidth", "timestamp"});
    });
    if (tells && row.size() == sample.links.front().fields.size() &&
        adopt_named_header(sample, titles, sample.links)) {
      return;
    }
  }
}

// One field that no other separator would make a link of.
bool is_title(const SampleRow& row) {
  if (row.fields.size() > 1) return false;
  Row other;
  other.split(row.line, plain_separator(row.line));
  return other.size() != 3 || !parse_number(other[2]);
}

void find_header(EdgeSample& sample, std::string_view last_comment, const CostReader& costs) {
  std::vector<SampleRow>& rows = sample.links;
  // pandas numbers the columns of a frame that has no titles, and leaves its index without one.
  if (!rows.empty() && rows[0].line.starts_with(",0,1") && rows.size() > 1 && rows[1][0] == "0") {
    if (rows[0].line == ",0,1") rows[0].fields = {"", "source", "target"};
    if (rows[0].line == ",0,1,2") rows[0].fields = {"", "source", "target", "weight"};
  }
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
  adopt_commented_header(sample, last_comment, costs);
  // A sheet's table need not start in its first column.
  const auto empty_column = [&](const SampleRow& row) {
    // A name and a number are what is left of a link that lost a router.
    const bool pair = row.fields.size() == sample.target + 2 &&
                      all_digits(row[sample.target]) == all_digits(row[sample.target + 1]);
    return (pair || row.fields.size() > sample.target + 2) && row[sample.source].empty();
  };
  while (!sample.header && std::ranges::all_of(rows, empty_column)) sample.source = sample.target++;
}

// Higher is more like a network. The surest sign is a name that is found at both ends of links:
// a wrong separator cuts names into halves that never meet.
auto likeness(const EdgeSample& sample) {
  std::set<std::string_view> sources;
  std::size_t whole = 0;
  std::size_t costed = 0;
  bool clean = true;
  std::size_t width = sample.header ? sample.header->fields.size() : 0;
  for (const SampleRow& row : sample.links) {
    // An empty cell keeps a row as wide as the rest; tabs that align columns make it wider.
    const bool has_ends = !row[sample.source].empty() && !row[sample.target].empty();
    if (!has_ends && row.fields.size() != width) continue;
    if (width == 0) width = row.fields.size();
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
      sample.links, [&](const SampleRow& row) { return sources.contains(row[sample.target]); });
  const bool splits = whole > 0 && 2 * whole >= sample.links.size();
  return std::tuple(splits, sample.header_names_ends, meets, clean, costed, whole);
}

}  // namespace

EdgeSample sample_edge_list(const Source& source, const CostReader& costs) {
  std::string_view separators = "\t;|, ";
  std::string comments;
  std::string_view last_comment;
  Place start = source.end();
  for (Lines lines(source); const auto line = lines.next();) {
    std::string_view text = trim(*line);
    if (text.starts_with("\"sep=")) text.remove_prefix(1);
    if (is_comment(text)) {
      comments += lower_case(text) + '\n';
      last_comment = text;
    } else if (text.starts_with("sep=")) {  // Excel's hint
      separators = text.size() > 4 ? text.substr(4, 1) : "\t";
    } else if (!text.empty()) {
      start = line->data();
      break;
    }
  }
  std::optional<EdgeSample> best;
  for (const char separator : separators) {
    EdgeSample sample{.separator = separator};
    Rows rows(source, start, separator);
    for (const Row* row = nullptr;
         sample.links.size() < kSampleRows && (row = rows.next_leniently()) != nullptr;) {
      sample.links.push_back(keep_row(*row));
      if (row->place() - sample.links.front().line.data() > kSampleBytes) break;
    }
    find_header(sample, last_comment, costs);
    if (!best || likeness(sample) > likeness(*best)) best = std::move(sample);
  }
  best->comments = std::move(comments);
  return std::move(*best);
}

}  // namespace dvbench::formats
