// Adjacency lists: a row for each router, with its neighbours and perhaps their costs.
//   A: B C    A -> B, C    A B C    A: B=4, C=9    A: (B, 4) (C, 9)    A B 4 C 9    A,B,4,C,9
// Rather than know each way of writing them, this tries a few ways of cutting rows into words, each
// with and without costs, and takes the one under which the rows agree best with one another.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>
#include <vector>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

// For plain names; for names with spaces; and for names such as 10.0.0.1:5000.
constexpr std::array<std::string_view, 3> kWordGaps{" \t,;|=:(){}[]", "\t,;|=:(){}[]", " \t"};

struct NeighbourRow {
  std::vector<std::string_view> words;  // the router first
  bool marked = false;                  // a colon or an arrow follows the router
  bool binds = false;  // its marks tie numbers to neighbours: "2=4", "(2, 4)" or "2 4, 3 9"
  bool lists = false;  // they part them: "2, 4"
  Location location = nullptr;

  void take_mark(char mark) {
    const bool after_neighbour = words.size() > 1 && words.size() % 2 == 0;
    marked |= words.size() == 1 && (mark == '-' || mark == ':');
    lists |= marked && after_neighbour && mark == ',' && !binds;
    binds |= mark == '=' || mark == '(' ||
             (after_neighbour ? mark == ':' : marked && !lists && mark == ',');
  }
};

void cut_into_words(std::string_view line, std::string_view gaps, NeighbourRow& row) {
  row.words.clear();
  row.marked = row.binds = row.lists = false;
  row.location = line.data();
  for (line = trim(line.substr(0, line.find(" #"))); !line.empty(); line = trim(line)) {
    const bool arrow = line.starts_with("->");
    std::size_t length = arrow ? 2 : 1;
    if (arrow || contains(gaps, line.substr(0, 1))) {
      row.take_mark(line.front());
    } else if (line.front() == '"' || line.front() == '\'') {
      length = std::min(line.find(line.front(), 1), line.size() - 1) + 1;
      row.words.push_back(trim(line.substr(1, length - 2)));
    } else {
      while (length < line.size() && !contains(gaps, line.substr(length, 1)) &&
             !line.substr(length).starts_with("->"))
        ++length;
      row.words.push_back(trim(line.substr(0, length)));
    }
    line.remove_prefix(length);
  }
}

// One way of reading the rows, and how well they bear it out.
struct AdjacencyReading {
  std::string_view gaps;
  bool costs = false;
  bool marked = true;
  bool bound = false;  // marks tie costs to neighbours
  bool ragged = false;
  bool named = true;       // no router is a number
  bool like_edges = true;  // every row could be "A B [cost]"
  std::uint64_t mentions = 0;
  std::uint64_t with_rows = 0;  // mentions of neighbours that have a row of their own
  std::uint64_t returned = 0;   // mentions that the neighbour's row returns
  std::uint64_t rows = 0;

  bool closed() const { return with_rows == mentions; }
  bool symmetric() const { return returned == mentions; }
  auto strength() const {
    return std::tuple(bound, closed(), symmetric(), closed() && returned == 0);
  }
};

// Calls take(row) until it returns false, and says whether it never did. Passes over a count of the
// rows.
template <typename Take>
bool for_each_neighbour_row(const Source& source, std::string_view gaps, Take take) {
  NeighbourRow row;
  bool first = true;
  for (Lines lines(source); const auto line = lines.next();) {
    if (is_comment(*line)) continue;
    cut_into_words(*line, gaps, row);
    if (row.words.empty()) continue;
    const bool counts_rows = std::exchange(first, false) && all_digits(trim(*line)) &&
                             contains(Lines(lines).next().value_or(""), ":");
    if (counts_rows) continue;
    if (!take(row)) return false;
  }
  return true;
}

// Gathers the evidence for one reading.
class AdjacencySurvey {
 public:
  AdjacencySurvey(std::string_view gaps, bool costs) : reading_{gaps, costs} {}

  // Returns false once the reading is impossible.
  bool add(const NeighbourRow& row) {
    const auto& words = row.words;
    const std::size_t step = reading_.costs ? 2 : 1;
    const std::uint32_t router = names_.add(words[0]);
    has_row_.resize(names_.size());
    if (has_row_[router] || (words.size() - 1) % step != 0 || (reading_.costs && row.lists))
      return false;
    has_row_[router] = true;
    for (std::size_t at = 1; at < words.size(); at += step) {
      // A number among named routers is a cost.
      if (parse_number(words[at]) && !parse_number(words[0])) return false;
      if (reading_.costs && !parse_quantity(words[at + 1])) return false;
      arcs_.emplace_back(router, names_.add(words[at]));
    }
    if (reading_.rows++ == 0) width_ = words.size();
    reading_.ragged |= words.size() != width_;
    reading_.marked &= row.marked;
    reading_.bound |= reading_.costs && row.binds;
    reading_.named &= !parse_number(words[0]);
    reading_.like_edges &= words.size() == 2 || (words.size() == 3 && parse_quantity(words[2]));
    // A long edge list is not read to its end.
    constexpr std::uint64_t kEnoughRows = 500;
    return reading_.marked || !reading_.like_edges || reading_.rows < kEnoughRows;
  }

  std::optional<AdjacencyReading> finish() {
    has_row_.resize(names_.size());
    std::ranges::sort(arcs_);
    if (std::ranges::adjacent_find(arcs_) != arcs_.end()) return std::nullopt;
    for (const auto& [from, to] : arcs_) {
      if (from == to && !reading_.marked) return std::nullopt;
      reading_.with_rows += has_row_[to] ? 1 : 0;
      reading_.returned +=
          from != to && std::ranges::binary_search(arcs_, std::pair(to, from)) ? 1 : 0;
    }
    reading_.mentions = arcs_.size();
    return arcs_.empty() ? std::nullopt : std::optional(reading_);
  }

 private:
  AdjacencyReading reading_;
  NameIndex names_;
  std::vector<bool> has_row_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> arcs_;
  std::size_t width_ = 0;
};

// The cut under which the largest share of neighbours have rows.
std::optional<AdjacencyReading> best_reading(const Source& source, bool costs) {
  const auto share = [](const AdjacencyReading& reading) {
    return static_cast<double>(reading.with_rows) / static_cast<double>(reading.mentions);
  };
  std::optional<AdjacencyReading> best;
  for (const std::string_view gaps : kWordGaps) {
    AdjacencySurvey survey(gaps, costs);
    if (!for_each_neighbour_row(source, gaps, [&](const auto& row) { return survey.add(row); }))
      continue;
    const auto reading = survey.finish();
    if (reading && (!best || share(*reading) > share(*best))) best = reading;
    if (best && best->closed()) break;
  }
  return best;
}

// Without a mark the rows might be an edge list or a table of anything, so they must agree closely.
bool is_convincing(const std::optional<AdjacencyReading>& reading) {
  if (!reading || reading->with_rows == 0) return false;
  if (reading->marked) return true;
  if (reading->like_edges) {
    return !reading->costs && reading->symmetric() && reading->mentions > reading->rows &&
           (reading->ragged || reading->rows > 3);
  }
  // Names and numbers that alternate speak for themselves.
  return reading->symmetric() ||
         (reading->ragged && (reading->closed() || (reading->costs && reading->named &&
                                                    reading->mentions > reading->rows)));
}

}  // namespace

bool is_adjacency_list(const Source& source) {
  return is_convincing(best_reading(source, false)) || is_convincing(best_reading(source, true));
}

void read_adjacency_list(TopologyBuilder& builder) {
  const Source& source = builder.source();
  const auto plain = best_reading(source, false);
  const auto costed = best_reading(source, true);
  if (!plain && !costed) {
    source.fail(nullptr,
                "an adjacency list has one row for each router, which names each neighbour once: "
                "\"A: B C\" or \"A: B=4, C=9\"");
  }
  // Among numbered routers "1: 2 3" has two neighbours, or one and its cost.
  bool costs = costed.has_value();
  if (plain && costed) {
    if (plain->strength() == costed->strength()) {
      source.fail(nullptr,
                  "every second number may be a neighbour or a cost; write costs as in \"1: 2=4, "
                  "3=9\", or commas between neighbours");
    }
    costs = costed->strength() > plain->strength();
  }
  const std::string_view gaps = (costs ? costed : plain).value().gaps;
  for_each_neighbour_row(source, gaps, [&](const NeighbourRow& row) {
    const RouterId router = builder.router(row.words[0], row.location);
    for (std::size_t at = 1; at < row.words.size(); at += costs ? 2 : 1) {
      builder.add_link(router, builder.router(row.words[at], row.location), Direction::kUnstated,
                       costs ? row.words[at + 1] : "", row.location);
    }
    return true;
  });
  builder.note(fmt::format("read an adjacency list {} costs", costs ? "with" : "without"));
}

}  // namespace dvbench::formats
