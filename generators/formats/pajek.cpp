// Pajek: "*Vertices n" and rows "id label x y", then sections of links: *Edges and *Arcs with rows
// "a b weight", *Edgeslist and *Arcslist with rows "a b c ...", or a *Matrix.

#include <fmt/core.h>

#include <map>
#include <string>
#include <utility>

#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

bool is_pajek_comment(std::string_view line) {
  return is_comment(line) || trim(line).starts_with("/*");
}

class PajekReader {
 public:
  explicit PajekReader(TopologyBuilder& builder) : builder_(builder), source_(builder.source()) {}

  void read() {
    Row row;
    for (Lines lines(source_); const auto line = lines.next();) {
      // Titles are free text, so a stray quote in them is no fault.
      row.split(*line, kBlanks);
      if (row.size() == 0 || is_pajek_comment(*line)) continue;
      if (row[0].starts_with('*')) {
        open_section(row, lines);
      } else {
        read_row(row);
      }
    }
    close_section();
    if (!has_vertices_) source_.fail(nullptr, "a Pajek file needs a line \"*Vertices N\"");
  }

 private:
  enum class Section : std::uint8_t { kNone, kVertices, kPairs, kLists, kMatrix, kIgnored };

  void open_section(const Row& row, const Lines& below) {
    close_section();
    section_location_ = row.location();
    const std::string name = lower_case(row[0].substr(1));
    direction_ = name.starts_with("edges") ? Direction::kBothWays : Direction::kOneWay;
    // A project's partitions and vectors have a *Vertices line of their own.
    if (name == "vertices" && section_ == Section::kIgnored && has_vertices_) return;
    if (has_vertices_ && (name == "vertices" || name == "network")) {
      source_.fail(row.location(), "a second network starts here; keep one network in a file");
    }
    if (name == "vertices") return open_vertices(row, below);
    section_ = Section::kIgnored;
    if (name == "edges" || name == "arcs") section_ = Section::kPairs;
    if (name == "edgeslist" || name == "arcslist") section_ = Section::kLists;
    if (name == "matrix") section_ = Section::kMatrix;
    if (section_ != Section::kIgnored && !has_vertices_) {
      source_.fail(row.location(), "\"*Vertices N\" must come before the links");
    }
    if (section_ == Section::kIgnored && !is_one_of(name, {"network", "description"}) &&
        !std::exchange(has_skipped_, true)) {
      builder_.note("skipped sections that hold no links, such as " + cite(row[0]));
    }
  }

  void open_vertices(const Row& row, Lines below) {
    const auto count = parse_whole(row[1]);
    if (!count) source_.fail(row.location(), "expected the number of routers after *Vertices");
    // Pajek numbers them from 1, but some programs that write its files start at 0.
    Row next;
    next.split(below.next().value_or(""), kBlanks);
    builder_.number_routers(*count, next[0] == "0" ? 0 : 1, row.location());
    two_modes_ = parse_whole(row[2]).has_value();
    has_vertices_ = true;
    section_ = Section::kVertices;
  }

  void close_section() {
    if (section_ != Section::kMatrix) return;
    const std::uint64_t routers = builder_.routers();
    source_.check_count(std::exchange(cells_, 0), routers * routers, "value", section_location_);
  }

  void read_row(const Row& row) {
    const auto router_in = [&](std::size_t column) {
      // Some programs give a link's ends by their labels.
      const auto labelled = all_digits(row[column]) ? labels_.end() : labels_.find(row[column]);
      if (labelled != labels_.end() && labelled->second != kNoRouter) return labelled->second;
      return builder_.numbered(row[column], row.location());
    };
    switch (section_) {
      case Section::kNone:
        source_.fail(row.location(), "a Pajek file starts with \"*Vertices N\" or \"*Network\"");
      case Section::kVertices:
        return read_vertex(router_in(0), row);
      case Section::kPairs:
        return builder_.add_link(router_in(0), router_in(1), direction_, cost_in(row).text,
                                 row.location());
      case Section::kLists:
        for (std::size_t column = 1; column < row.size(); ++column) {
          builder_.add_link(router_in(0), router_in(column), direction_, "", row.location());
        }
        return;
      case Section::kMatrix:
        return read_cells(row);
      case Section::kIgnored:
        return;
    }
  }

  void read_vertex(RouterId router, const Row& row) {
    builder_.describe(router, "label", row[1]);
    if (const auto [entry, is_new] = labels_.emplace(row[1], router); !is_new || row[1].empty())
      entry->second = kNoRouter;
    const auto x = parse_number(row[2]);
    const auto y = parse_number(row[3]);
    // NetworkX writes 0 0 for no position, and Pajek's y grows downward.
    if (!x || !y || (x->value == 0 && y->value == 0)) return;
    builder_.describe(router, "x", row[2]);
    builder_.describe(router, "y", fmt::format("{}", -y->value));
  }

  // The weight may be left out. Pairs of a name and a value follow it, most of them for drawing.
  CostText cost_in(const Row& row) {
    CostText cost;
    const bool weighted = row.size() % 2 == 1 || parse_number(row[2]);
    if (weighted) builder_.costs().offer(cost, "weight", row[2]);
    for (std::size_t column = weighted ? 3 : 2; column + 1 < row.size(); column += 2) {
      const bool draws = is_one_of(row[column], {"w", "s", "ap", "lr", "lphi", "la", "fos", "h1",
                                                 "h2", "a1", "a2", "k1", "k2"});
      if (!draws) builder_.costs().offer(cost, row[column], row[column + 1]);
    }
    return cost;
  }

  void read_cells(const Row& row) {
    if (two_modes_)
      source_.fail(row.location(), "a two-mode matrix is not read; save it as *Edges");
    const std::uint64_t routers = builder_.routers();
    for (std::size_t column = 0; column < row.size(); ++column, ++cells_) {
      const auto number = parse_number(row[column]);
      if (cells_ >= routers * routers || (number && number->value == 0)) continue;
      builder_.add_link(static_cast<RouterId>(cells_ / routers),
                        static_cast<RouterId>(cells_ % routers), Direction::kOneWay, row[column],
                        row.location());
    }
  }

  TopologyBuilder& builder_;
  const Source& source_;
  std::map<std::string, RouterId, std::less<>> labels_;  // kNoRouter for one that several have
  Section section_ = Section::kNone;
  Location section_location_ = nullptr;
  Direction direction_ = Direction::kBothWays;
  std::uint64_t cells_ = 0;
  bool has_vertices_ = false;
  bool has_skipped_ = false;
  bool two_modes_ = false;
};

}  // namespace

bool is_pajek(const Source& source) {
  for (Lines lines(source); const auto line = lines.next();) {
    const std::string start = lower_case(trim(*line).substr(0, 9));
    if (start.empty() || is_pajek_comment(*line)) continue;
    return start == "*vertices" || start.starts_with("*network");
  }
  return false;
}

void read_pajek(TopologyBuilder& builder) { PajekReader(builder).read(); }

}  // namespace dvbench::formats
