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
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

struct WordCut {
  std::string_view gaps;
  bool drops_nouns = false;
};

// For plain names; for names with spaces; for names such as 10.0.0.1:5000; for a spreadsheet that
// has all neighbours in one cell; and for "Router A: B C".
constexpr std::array<WordCut, 5> kWordCuts{{{" \t,;|=:(){}[]"},
                                            {"\t,;|=:(){}[]"},
                                            {" \t"},
                                            {" \t,;|=:(){}[]\""},
                                            {" \t,;|=:(){}[]", true}}};

struct NeighbourRow {
  std::vector<std::string_view> words;  // the router first
  Location location = nullptr;

  // The text between a word and the one before.
  std::string_view gap_before(std::size_t word) const {
    return {words[word - 1].data() + words[word - 1].size(), words[word].data()};
  }
};

void cut_into_words(std::string_view line, WordCut cut, NeighbourRow& row) {
  row.words.clear();
  row.location = line.data();
  const auto is_gap = [&](std::string_view text) {
    return contains(cut.gaps, text.substr(0, 1)) || text.starts_with("->");
  };
  for (line = trim(line.substr(0, line.find(" #"))); !line.empty(); line = trim(line)) {
    std::size_t length = line.starts_with("->") ? 2 : 1;
    if (!is_gap(line) && (line.front() == '"' || line.front() == '\'')) {
      length = std::min(line.find(line.front(), 1), line.size() - 1) + 1;
      row.words.push_back(trim(line.substr(1, length - 2)));
    } else if (!is_gap(line)) {
      while (length < line.size() && !is_gap(line.substr(length))) ++length;
      row.words.push_back(trim(line.substr(0, length)));
    }
    line.remove_prefix(length);
  }
  if (cut.drops_nouns)
    std::erase_if(row.words, [](auto word) {
      return is_one_of(word, {"router", "node", "vertex"});
    });
}

// Whether an arrow or a colon follows the router. The colon of a name such as r1:eth0 is none.
bool is_marked(const NeighbourRow& row) {
  const std::string_view gap = row.gap_before(1);
  return contains(gap, "->") || (contains(gap, ":") && gap.size() > 1);
}

// Whether the punctuation pairs the words, as in "2=4", "(2, 4)" and "2 4, 3 9".
bool pairs_words(const NeighbourRow& row) {
  if (row.words.size() < 3) return false;
  const std::string_view inside = row.gap_before(2);
  return inside.find_first_of("=:(") != std::string_view::npos ||
         contains(row.gap_before(1), "(") ||
         (row.words.size() > 3 && contains(inside, ",") != contains(row.gap_before(3), ","));
}

// One way of reading the rows, and how well they bear it out.
struct AdjacencyReading {
  WordCut cut;
  bool costs = false;
  bool marked = true;
  bool paired = false;  // by the punctuation of some row
  bool commas = false;  // after the first neighbour of some row
  bool ragged = false;
  bool named = true;       // no router is a number
  bool like_edges = true;  // every row could be "A B [cost]"
  std::uint64_t mentions = 0;
  std::uint64_t with_rows = 0;  // mentions of neighbours that have a row of their own
  std::uint64_t returned = 0;   // mentions that the neighbour's row returns
  std::uint64_t rows = 0;       // that name a neighbour

  bool closed() const { return with_rows == mentions; }
  bool symmetric() const { return returned == mentions; }
  auto strength() const {
    const bool listed = !costs && marked && commas && !named;
    return std::tuple(costs && paired, listed, with_rows > 0, closed(), symmetric(),
                      closed() && returned == 0);
  }
};

// The rows of neighbours, below any heading: a title, a header or counts.
class NeighbourTable {
 public:
  explicit NeighbourTable(const Source& source) : source_(source), text_(source.text()) {
    std::vector<SavedRow> rows = Rows(source).sample();
    if (!rows.empty() && is_end_word(rows.back().line)) rows.pop_back();
    if (rows.empty()) return;
    // Above rows that all have a mark, those without one are the heading.
    auto first = std::ranges::find_if(rows, has_mark);
    const auto is_listed = [](const SavedRow& row) { return has_mark(row) || row.size() == 1; };
    constexpr std::ptrdiff_t kMostHeadingRows = 3;
    if (first == rows.end() || first - rows.begin() > kMostHeadingRows ||
        !std::all_of(first, rows.end(), is_listed))
      first = rows.begin() + (rows.size() > 1 && is_header_or_count(rows.front()) ? 1 : 0);
    heading_.assign(rows.begin(), first);
    text_ = {first->line.begin(), text_.end()};
  }

  // Calls take(row) until it returns false, and says whether it never did.
  template <typename Take>
  bool for_each_row(WordCut cut, Take take) const {
    NeighbourRow row;
    for (Lines lines(source_, text_); const auto line = lines.next();) {
      if (is_comment(*line) || is_end_word(*line) || line->starts_with("sep=")) continue;
      cut_into_words(*line, cut, row);
      if (!row.words.empty() && !take(row)) return false;
    }
    return true;
  }

  // A count must be the routers', and declares those that no row names.
  void account_for_heading(TopologyBuilder& builder) const {
    bool has_count = false;
    for (const SavedRow& row : heading_) {
      const auto count = parse_whole(row[0]);
      if (!count && row.size() > 1 && builder.find(row[0]) && builder.find(row[1])) {
        source_.fail(row.line.data(),
                     "write this row as the others are, or put # before it if it is a title");
      }
      if (!count && !builder.find(trim(row.line))) builder.note("skipped " + cite(trim(row.line)));
      if (!count || std::exchange(has_count, true)) continue;
      builder.expect_size(*count, 0, row.line.data());
      const std::uint64_t first = builder.find("0") ? 0 : 1;
      const bool numbered = builder.routers() > 0 && all_digits(builder.name(0));
      for (std::uint64_t index = 0; numbered && builder.routers() < *count; ++index)
        builder.router(std::to_string(first + index), row.line.data());
      source_.check_count(builder.routers(), *count, "router", row.line.data());
    }
  }

 private:
  static bool is_end_word(std::string_view line) {
    return trim(line) == "END" || trim(line) == "EOF";
  }

  // The colon of the title "Adjacency list:" is none.
  static bool has_mark(const SavedRow& row) {
    const std::string_view line = trim(row.line);
    if (line.ends_with(':') && contains(lower_case(line), "list")) return false;
    return line.ends_with(':') || contains(line, ": ") || contains(line, ":\t") ||
           contains(line, "->");
  }

  bool is_header_or_count(const SavedRow& row) const {
    if (row.size() == 2 && is_one_of(row[1], {"neighbours", "neighbors"})) return true;
    const auto count = row.size() == 1 ? parse_whole(row[0]) : std::nullopt;
    std::uint64_t found = 0;
    for (Rows rows(source_); count && found <= *count + 1 && rows.next_leniently() != nullptr;)
      ++found;
    return count && found - 1 == *count;
  }

  const Source& source_;
  std::string_view text_;
  std::vector<SavedRow> heading_;
};

// Gathers the evidence for one reading.
class AdjacencySurvey {
 public:
  AdjacencySurvey(WordCut cut, bool costs) : reading_{cut, costs} {}

  // Returns false once the reading is impossible.
  bool add(const NeighbourRow& row) {
    const auto& words = row.words;
    const std::size_t step = reading_.costs ? 2 : 1;
    const std::uint32_t router = names_.add(words[0]);
    has_row_.resize(names_.size());
    if (has_row_[router] || (words.size() - 1) % step != 0) return false;
    has_row_[router] = true;
    for (std::size_t at = 1; at < words.size(); at += step) {
      // A number among named routers is a cost.
      if (parse_number(words[at]) && !parse_number(words[0])) return false;
      if (reading_.costs && !parse_quantity(words[at + 1]) && !same_word(words[at + 1], "inf"))
        return false;
      arcs_.emplace_back(router, names_.add(words[at]));
    }
    if (words.size() == 1) {
      alone_.push_back(router);
      return true;
    }
    if (reading_.rows++ == 0) width_ = words.size();
    reading_.ragged |= words.size() != width_;
    reading_.marked &= is_marked(row);
    reading_.named &= !parse_number(words[0]);
    reading_.paired |= pairs_words(row);
    reading_.commas |= words.size() > 2 && contains(row.gap_before(2), ",");
    reading_.like_edges &= words.size() == 2 || (words.size() == 3 && parse_quantity(words[2]) &&
                                                 row.gap_before(1) != ":");
    // A long edge list is not read to its end.
    constexpr std::uint64_t kEnoughRows = 500;
    return reading_.marked || !reading_.like_edges || reading_.rows < kEnoughRows;
  }

  std::optional<AdjacencyReading> finish() {
    has_row_.resize(names_.size());
    std::ranges::sort(arcs_);
    if (std::ranges::adjacent_find(arcs_) != arcs_.end()) return std::nullopt;
    for (const auto& [from, to] : arcs_) {
      if (from == to && !reading_.marked && !(reading_.costs && reading_.paired))
        return std::nullopt;
      reading_.with_rows += has_row_[to] ? 1 : 0;
      const bool is_returned = from == to ? reading_.costs && reading_.paired
                                          : std::ranges::binary_search(arcs_, std::pair(to, from));
      reading_.returned += is_returned ? 1 : 0;
    }
    reading_.mentions = arcs_.size();
    // A word alone that no row mentions may be an edge list's title, or its END.
    std::vector<bool> mentioned(names_.size());
    for (const auto& arc : arcs_) mentioned[arc.second] = true;
    if (std::ranges::any_of(alone_, [&](std::uint32_t router) { return mentioned[router]; })) {
      reading_.ragged = true;
      reading_.like_edges = false;
    }
    return arcs_.empty() ? std::nullopt : std::optional(reading_);
  }

 private:
  AdjacencyReading reading_;
  NameIndex names_;
  std::vector<bool> has_row_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> arcs_;
  std::vector<std::uint32_t> alone_;  // routers whose row names no neighbour
  std::size_t width_ = 0;
};

// The cut under which the largest share of neighbours have rows.
std::optional<AdjacencyReading> best_reading(const NeighbourTable& table, bool costs) {
  const auto share = [](const AdjacencyReading& reading) {
    return static_cast<double>(reading.with_rows) / static_cast<double>(reading.mentions);
  };
  std::optional<AdjacencyReading> best;
  for (const WordCut cut : kWordCuts) {
    AdjacencySurvey survey(cut, costs);
    if (!table.for_each_row(cut, [&](const auto& row) { return survey.add(row); })) continue;
    const auto reading = survey.finish();
    if (reading && (!best || share(*reading) > share(*best))) best = reading;
    if (best && best->closed()) break;
  }
  return best;
}

// Without a mark the rows might be an edge list or a table of anything, so they must agree closely.
bool is_convincing(const std::optional<AdjacencyReading>& reading) {
  if (!reading) return false;
  if (reading->marked && reading->rows == 1 && reading->with_rows == 0)
    return reading->costs ? reading->paired : reading->commas;
  if (reading->marked || reading->with_rows == 0) return reading->with_rows > 0;
  if (reading->like_edges) {
    return !reading->costs && reading->symmetric() && reading->mentions > reading->rows &&
           (reading->ragged || reading->rows > 3);
  }
  // Names and numbers that alternate speak for themselves.
  const bool alternates =
      reading->costs && (reading->named || reading->paired) && reading->mentions > reading->rows;
  return reading->symmetric() || (reading->ragged && (reading->closed() || alternates));
}

// A word alone at the top that no row mentions may be a title. Several words are taken for one.
void add_doubtful_routers(const std::vector<NeighbourRow>& rows, TopologyBuilder& builder) {
  std::optional<std::string> note;
  for (const NeighbourRow& row : rows) {
    const std::string_view name = row.words[0];
    if (builder.find(name)) continue;
    const bool is_title = contains(name, " ");
    if (!is_title) builder.router(name, row.location);
    if (note || all_digits(name)) continue;
    note = is_title ? "skipped " + cite(name)
                    : "took " + cite(name) + " as a router with no link (# makes it a title)";
  }
  if (note) builder.note(*note);
}

}  // namespace

bool is_adjacency_list(const Source& source) {
  const NeighbourTable table(source);
  return is_convincing(best_reading(table, false)) || is_convincing(best_reading(table, true));
}

void read_adjacency_list(TopologyBuilder& builder) {
  const Source& source = builder.source();
  const NeighbourTable table(source);
  const auto plain = best_reading(table, false);
  const auto costed = best_reading(table, true);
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
  std::vector<NeighbourRow> above;  // rows with no neighbours, above the first that has some
  table.for_each_row((costs ? costed : plain).value().cut, [&](const NeighbourRow& row) {
    if (row.words.size() == 1 && builder.routers() == 0) {
      above.push_back(row);
      return true;
    }
    const RouterId router = builder.router(row.words[0], row.location);
    for (std::size_t at = 1; at < row.words.size(); at += costs ? 2 : 1) {
      builder.add_link(router, builder.router(row.words[at], row.location), Direction::kUnstated,
                       costs ? row.words[at + 1] : "", row.location);
    }
    return true;
  });
  add_doubtful_routers(above, builder);
  builder.note(fmt::format("read an adjacency list {} costs", costs ? "with" : "without"));
  table.account_for_heading(builder);
}

}  // namespace dvbench::formats
