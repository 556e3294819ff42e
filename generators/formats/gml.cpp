// GML: keys and values, where a value is a word, a string or a list in square brackets.

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "generators/formats/readers.h"
#include "generators/formats/text/entities.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// Takes off a word, a bracket, or a string with its quotes. Empty at the end.
std::string_view take_gml_token(std::string_view& rest) {
  for (rest = trim(rest); rest.starts_with('#'); rest = trim(rest)) {
    rest.remove_prefix(std::min(rest.size(), rest.find('\n')));
  }
  std::size_t length = 1;
  if (rest.starts_with('"')) {
    length = std::min(rest.find('"', 1), rest.size()) + 1;
  } else if (!rest.starts_with('[') && !rest.starts_with(']')) {
    while (length < rest.size() && !is_blank(rest[length]) && rest[length] != '[' &&
           rest[length] != ']' && rest[length] != '"') {
      ++length;
    }
  }
  const std::string_view token = rest.substr(0, length);
  rest.remove_prefix(token.size());
  return token;
}

// Moves past "graph [", and whatever names the file's maker above it.
bool enter_gml_graph(std::string_view& rest, std::size_t most_tokens) {
  std::string_view previous;
  for (std::size_t count = 0; count < most_tokens && !rest.empty(); ++count) {
    const std::string_view token = take_gml_token(rest);
    if (token == "[" && same_word(previous, "graph")) return true;
    previous = token;
  }
  return false;
}

std::string gml_text(std::string_view token) {
  if (!token.starts_with('"')) return std::string(token);
  return decode_entities(trim(token.substr(1, token.size() - 2)));
}

class GmlReader {
 public:
  explicit GmlReader(TopologyBuilder& builder) : builder_(builder), source_(builder.source()) {}

  void read() {
    rest_ = source_.text();
    if (!enter_gml_graph(rest_, SIZE_MAX))
      source_.fail(nullptr, "GML needs a list \"graph [ ... ]\"");
    const std::string_view body = rest_;
    y_grows_down_ = contains(source_.head().substr(0, 40), "yFiles");
    // Two passes, since edges may come before their nodes or before "directed".
    for_each_entry([this](std::string_view key, std::string_view value) {
      if (same_word(key, "directed")) directed_ = is_true(value);
      if (value == "[") same_word(key, "node") ? read_node(key.data()) : skip_list();
    });
    if (enter_gml_graph(rest_, SIZE_MAX)) {
      source_.fail(rest_.data(), "a second graph starts here; keep one network in a file");
    }
    rest_ = body;
    for_each_entry([this](std::string_view key, std::string_view value) {
      if (value == "[") same_word(key, "edge") ? read_edge(key.data()) : skip_list();
    });
    if (const std::string_view extra = take_gml_token(rest_);
        extra == "]" || contains(rest_, "]")) {
      source_.fail(extra.data(), "this is outside the graph; check the square brackets above it");
    }
  }

 private:
  static bool is_true(std::string_view value) { return is_one_of(gml_text(value), {"1", "true"}); }

  // Calls take(key, value) up to the end of the list. If the value is "[", it must read that list.
  template <typename Take>
  void for_each_entry(Take take) {
    source_.check_nesting(++depth_, rest_.data());
    for (std::string_view key; (key = take_gml_token(rest_)) != "]";) {
      const std::string_view value = take_gml_token(rest_);
      if (rest_.empty()) {
        source_.fail(key.data(), "the file ends inside a list or a string; is it cut short?");
      }
      if (key == "[" || key.starts_with('"') || is_digit(key.front()) || value == "]") {
        source_.fail(key.data(), fmt::format("expected a key and its value, not {}; text with "
                                             "spaces needs double quotes",
                                             cite(key)));
      }
      take(key, value);
    }
    --depth_;
  }

  void skip_list() {
    for_each_entry([this](std::string_view, std::string_view value) {
      if (value == "[") skip_list();
    });
  }

  void read_graphics(std::vector<std::pair<std::string_view, std::string>>& attributes) {
    for_each_entry([&](std::string_view key, std::string_view value) {
      if (value == "[") return skip_list();
      const auto number = parse_number(value);
      if (!number || (key != "x" && key != "y")) return;
      attributes.emplace_back(
          key, fmt::format("{}", key == "y" && y_grows_down_ ? -number->value : number->value));
    });
  }

  void read_node(Location location) {
    std::string id;
    std::vector<std::pair<std::string_view, std::string>> attributes;
    bool has_x = false;
    bool is_group = false;
    for_each_entry([&](std::string_view key, std::string_view value) {
      if (value == "[") return key == "graphics" ? read_graphics(attributes) : skip_list();
      if (same_word(key, "id")) id = gml_text(value);
      if (key == "isGroup") is_group = is_true(value);
      // NetworkX writes a pair as the same key twice.
      if (key == "pos" && !value.starts_with('"')) key = std::exchange(has_x, true) ? "y" : "x";
      attributes.emplace_back(key, gml_text(value));
    });
    if (id.empty()) source_.fail(location, "this node has no id");
    if (is_group) {
      groups_.insert(id);
      return;
    }
    const RouterId router = builder_.declare(id, location);
    for (const auto& [key, value] : attributes) builder_.describe(router, key, value);
  }

  // yEd's box round a group is no router, unless a link ends at it.
  RouterId end_named(const std::string& id, Location location) {
    return groups_.contains(id) ? builder_.router(id, location) : builder_.declared(id, location);
  }

  void read_edge(Location location) {
    std::string from;
    std::string to;
    CostText cost;
    bool directed = directed_;
    for_each_entry([&](std::string_view key, std::string_view value) {
      if (value == "[") {
        skip_list();
      } else if (same_word(key, "source")) {
        from = gml_text(value);
      } else if (same_word(key, "target")) {
        to = gml_text(value);
      } else if (same_word(key, "directed")) {
        directed = is_true(value);
      } else {
        builder_.costs().offer(cost, key, gml_text(value));
      }
    });
    builder_.add_link(end_named(from, location), end_named(to, location),
                      directed ? Direction::kOneWay : Direction::kBothWays, cost.text, location);
  }

  TopologyBuilder& builder_;
  const Source& source_;
  std::string_view rest_;
  std::set<std::string> groups_;
  std::size_t depth_ = 0;
  bool directed_ = false;
  bool y_grows_down_ = false;
};

}  // namespace

bool is_gml(const Source& source) {
  std::string_view rest = source.text();
  return enter_gml_graph(rest, 40);
}

void read_gml(TopologyBuilder& builder) { GmlReader(builder).read(); }

}  // namespace dvbench::formats
