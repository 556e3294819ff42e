// Graphviz DOT, by the grammar at https://graphviz.org/doc/info/lang.html.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "generators/formats/dot_lexer.h"
#include "generators/formats/readers.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

class DotReader {
 public:
  explicit DotReader(TopologyBuilder& builder) : builder_(builder), rest_(builder.source().text()) {
    advance();
  }

  // Reads up to the opening brace, and returns whether all was as it should be.
  static bool take_opening(std::string_view& rest, bool& strict) {
    DotToken token = take_dot_token(rest);
    strict = token.is_keyword("strict");
    if (strict) token = take_dot_token(rest);
    if (!token.is_keyword("graph") && !token.is_keyword("digraph")) return false;
    token = take_dot_token(rest);
    return (token.is_id() ? take_dot_token(rest) : token).is_symbol("{");
  }

  void read() {
    rest_ = builder_.source().text();
    if (!take_opening(rest_, strict_)) fail("\"graph {\" or \"digraph {\"");
    advance();
    CostText own_default;
    read_statements({}, own_default);
    accept(";");
    if (token_.kind != DotToken::Kind::kEnd) fail("the end of the file after one graph");
    for (const auto& [ends, edge] : strict_edges_) {
      builder_.add_link(ends.first, ends.second, edge.direction, edge.cost.text, edge.location);
    }
  }

 private:
  struct Edge {
    CostText cost;
    Direction direction = Direction::kBothWays;
    Location location = nullptr;
  };
  struct Subgraph;
  // A stretch of mentioned_.
  struct Group {
    std::size_t first;
    std::size_t last;
    Subgraph* subgraph = nullptr;  // if it has a name, and so perhaps earlier stretches
  };

  struct Subgraph {
    std::vector<Group> parts;  // those not yet among the members
    std::set<RouterId> members;
    CostText own_default;
  };

  void advance() { token_ = take_dot_token(rest_); }

  [[noreturn]] void fail(std::string_view expected) const {
    const std::string found = token_.kind == DotToken::Kind::kEnd ? "the end of the file"
                              : token_.kind == DotToken::Kind::kUnclosed
                                  ? "a string that is never closed"
                                  : cite(token_.text);
    builder_.source().fail(token_.location, fmt::format("expected {}, not {}", expected, found));
  }

  bool accept(std::string_view symbol) {
    if (!token_.is_symbol(symbol)) return false;
    advance();
    return true;
  }

  DotToken take_id(std::string_view expected) {
    if (!token_.is_id()) fail(expected);
    DotToken id = std::move(token_);
    advance();
    return id;
  }

  template <typename Take>
  void read_attributes(Take take) {
    while (accept("[")) {
      while (!accept("]")) {
        const DotToken name = take_id("an attribute or \"]\"");
        if (accept("=")) {
          take(name.text, take_id("a value"));
        } else if (parse_number(name.text)) {
          fail("\"=\" (a decimal comma needs double quotes)");
        }
        if (!accept(",")) accept(";");
      }
    }
  }

  CostText read_cost(CostText cost) {
    read_attributes([&](std::string_view name, const DotToken& value) {
      // igraph writes NaN for a weight that is missing.
      if (value.text != "NaN") builder_.costs().offer(cost, name, value.text);
    });
    return cost;
  }

  // The inner cost, unless the outer is under a name with a better claim.
  static const CostText& overlay(const CostText& outer, const CostText& inner) {
    return inner.rank >= std::max(outer.rank, 1) ? inner : outer;
  }

  // Up to and including the closing brace. A default set inside holds only there.
  void read_statements(const CostText& outer_default, CostText& own_default) {
    builder_.source().check_nesting(++depth_, token_.location);
    while (!accept("}")) {
      if (token_.is_keyword("edge")) {
        advance();
        own_default = read_cost(own_default);
      } else if (token_.is_keyword("node") || token_.is_keyword("graph")) {
        advance();
        read_attributes([](std::string_view, const DotToken&) {});
      } else if (!accept(";")) {
        read_chain(overlay(outer_default, own_default));
      }
    }
    --depth_;
  }

  // Nodes, or the groups of nodes that edges join, and their attributes.
  void read_chain(const CostText& default_cost) {
    const Location location = token_.location;
    const std::size_t mentioned_before = mentioned_.size();
    const bool subgraph = token_.is_symbol("{") || token_.is_keyword("subgraph");
    std::vector<Group> groups{read_group(default_cost)};
    std::vector<Direction> directions;
    while (token_.is_symbol("--") || token_.is_symbol("->")) {
      directions.push_back(token_.text == "--" ? Direction::kBothWays : Direction::kOneWay);
      advance();
      groups.push_back(read_group(default_cost));
    }
    if (directions.empty()) {
      read_node_attributes(subgraph ? Group{} : groups.front());
    } else {
      const CostText own_cost = read_cost({});
      for (std::size_t step = 0; step < directions.size(); ++step) {
        join(groups[step], groups[step + 1], {default_cost, directions[step], location}, own_cost);
      }
    }
    if (depth_ == 1 && named_.empty()) mentioned_.resize(mentioned_before);
  }

  void read_node_attributes(Group nodes) {
    std::map<std::string, std::string> attributes;
    read_attributes([&](const std::string& name, const DotToken& value) {
      if (value.kind != DotToken::Kind::kHtml && value.text != "\\N" &&
          TopologyBuilder::describes(name))
        attributes[lower_case(name)] = value.text;
    });
    for (const auto& [name, value] : attributes) {
      for (std::size_t at = nodes.first; at < nodes.last; ++at)
        builder_.describe(mentioned_[at], name, value);
    }
  }

  Group read_group(const CostText& default_cost) {
    if (token_.is_symbol("{") || token_.is_keyword("subgraph")) return read_subgraph(default_cost);
    const std::size_t first = mentioned_.size();
    do {
      const DotToken id = take_id("a node or \"}\"");
      if (accept("=")) {  // an attribute of the graph
        take_id("a value");
        accept(",");
        break;
      }
      mentioned_.push_back(builder_.router(trim(id.text), id.location));
      while (accept(":")) take_id("a port");
    } while (accept(","));
    return {first, mentioned_.size()};
  }

  Group read_subgraph(const CostText& default_cost) {
    const std::size_t first = mentioned_.size();
    std::string name;
    if (token_.is_keyword("subgraph")) {
      advance();
      if (token_.is_id()) name = take_id("a name").text;
    }
    if (!accept("{")) fail("\"{\"");
    if (name.empty()) {
      CostText own_default;
      read_statements(default_cost, own_default);
      return {first, mentioned_.size()};
    }
    // A subgraph that is opened again still has its earlier nodes and defaults.
    Subgraph& subgraph = named_[name];
    read_statements(default_cost, subgraph.own_default);
    subgraph.parts.push_back({first, mentioned_.size()});
    return {first, mentioned_.size(), &subgraph};
  }

  std::vector<RouterId> members(Group group) const {
    if (group.subgraph != nullptr) {
      std::set<RouterId>& known = group.subgraph->members;
      for (const Group part : std::exchange(group.subgraph->parts, {}))
        known.insert(mentioned_.data() + part.first, mentioned_.data() + part.last);
      return {known.begin(), known.end()};
    }
    std::vector<RouterId> routers(mentioned_.data() + group.first, mentioned_.data() + group.last);
    std::ranges::sort(routers);
    routers.erase(std::unique(routers.begin(), routers.end()), routers.end());
    return routers;
  }

  void join(Group tails, Group heads, const Edge& plain, const CostText& own_cost) {
    const std::vector<RouterId> from = members(tails);
    const std::vector<RouterId> to = members(heads);
    builder_.expect_links(strict_edges_.size() + from.size() * to.size(), plain.location);

    for (const RouterId a : from) {
      for (const RouterId b : to) {
        if (!strict_) {
          builder_.add_link(a, b, plain.direction, overlay(plain.cost, own_cost).text,
                            plain.location);
          continue;
        }
        // In a strict graph, to repeat an edge is to change its attributes.
        const bool swap = plain.direction == Direction::kBothWays && a > b;
        Edge& edge = strict_edges_.try_emplace({swap ? b : a, swap ? a : b}, plain).first->second;
        edge.cost = overlay(edge.cost, own_cost);
      }
    }
  }

  TopologyBuilder& builder_;
  std::string_view rest_;
  DotToken token_;
  bool strict_ = false;
  std::size_t depth_ = 0;
  std::vector<RouterId> mentioned_;
  std::map<std::string, Subgraph> named_;
  std::map<std::pair<RouterId, RouterId>, Edge> strict_edges_;
};

}  // namespace

bool is_dot(const Source& source) {
  std::string_view rest = source.text();
  bool strict = false;
  return DotReader::take_opening(rest, strict);
}

void read_dot(TopologyBuilder& builder) { DotReader(builder).read(); }

}  // namespace dvbench::formats
