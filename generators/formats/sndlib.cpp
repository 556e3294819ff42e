// SNDlib networks, native and XML. A link's cost is its routing cost; demands are not links.

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "generators/formats/readers.h"
#include "generators/formats/text/xml_document.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

// Holds the links back until it is known whether all their routing costs are zero.
class SndlibLinks {
 public:
  explicit SndlibLinks(TopologyBuilder& builder) : builder_(builder) {}

  void add(std::string_view source, std::string_view target, Location location) {
    builder_.expect_links(links_.size() + 1, location);
    links_.push_back(
        {builder_.declared(source, location), builder_.declared(target, location), {}, location});
  }

  // A figure of the latest link, by its name in the XML form.
  void describe(std::string_view name, std::string_view value) {
    if (!builder_.options().cost_attr.empty()) {
      builder_.costs().offer(links_.back().cost, name, value);
    } else if (name == "routingCost") {
      links_.back().cost.text = trim(value);
    }
  }

  void finish() {
    const bool free = builder_.options().cost_attr.empty() && std::ranges::all_of(links_, is_free);
    if (free) builder_.note("no link has a routing cost above zero, so every link costs 1");
    for (const auto& [a, b, cost, location] : links_) {
      builder_.add_link(a, b, Direction::kBothWays, free ? "" : cost.text, location);
    }
  }

 private:
  struct Pending {
    RouterId a;
    RouterId b;
    CostText cost;
    Location location;
  };

  static bool is_free(const Pending& link) {
    const auto number = parse_number(link.cost.text);
    return link.cost.text.empty() || (number && number->value == 0);
  }

  TopologyBuilder& builder_;
  std::vector<Pending> links_;
};

class SndlibNativeReader {
 public:
  explicit SndlibNativeReader(TopologyBuilder& builder)
      : builder_(builder), links_(builder), rest_(builder.source().text()) {
    advance();
  }

  void read() {
    bool has_links = false;
    while (!token_.empty()) {
      const std::string_view section = take_word();
      expect("(");
      has_links = has_links || same_word(section, "LINKS");
      while (same_word(section, "NODES") && token_ != ")") read_node();
      while (same_word(section, "LINKS") && token_ != ")") read_link();
      skip_past_closing();
    }
    if (!has_links) fail("a LINKS section");
    links_.finish();
  }

 private:
  void advance() {
    for (rest_ = trim(rest_); rest_.starts_with('#') || rest_.starts_with('?');
         rest_ = trim(rest_)) {
      rest_.remove_prefix(std::min(rest_.size(), rest_.find('\n')));
    }
    token_ = rest_.substr(0, std::max<std::size_t>(1, rest_.find_first_of("() \t\n\v\f")));
    rest_.remove_prefix(token_.size());
  }

  [[noreturn]] void fail(std::string_view expected) const {
    builder_.source().fail(token_.data(),
                           fmt::format("expected {}, not {}", expected,
                                       token_.empty() ? "the end of the file" : cite(token_)));
  }

  void expect(std::string_view bracket) {
    if (token_ != bracket) fail(cite(bracket));
    advance();
  }

  std::string_view take_word() {
    const std::string_view word = token_;
    if (word.empty() || word == "(" || word == ")") fail("a name or a number");
    advance();
    return word;
  }

  void skip_past_closing() {
    for (std::size_t depth = 1; depth > 0; advance()) {
      if (token_.empty()) fail("\")\"");
      if (token_ == "(") ++depth;
      if (token_ == ")") --depth;
    }
  }

  void read_node() {
    const std::string_view name = take_word();
    const RouterId router = builder_.declare(name, name.data());
    if (token_ != "(") return;
    advance();
    if (token_ != ")") builder_.describe(router, "x", take_word());
    if (token_ != ")") builder_.describe(router, "y", take_word());
    expect(")");
  }

  void read_link() {
    const Location location = take_word().data();
    expect("(");
    const std::string_view source = take_word();
    links_.add(source, take_word(), location);
    expect(")");
    for (const std::string_view figure : {"capacity", "capacityCost", "routingCost", "setupCost"}) {
      links_.describe(figure, take_word());
    }
    expect("(");
    skip_past_closing();
  }

  TopologyBuilder& builder_;
  SndlibLinks links_;
  std::string_view rest_;
  std::string_view token_;
};

void read_sndlib_xml(TopologyBuilder& builder) {
  const XmlDocument document(builder.source(), "network");
  const pugi::xml_node structure = child_named(document.root(), "networkStructure");
  const auto child_text = [](pugi::xml_node parent, std::string_view name) {
    return text_of(child_named(parent, name));
  };
  for (const pugi::xml_node node : child_named(structure, "nodes")) {
    if (local_name(node) != "node") continue;
    const RouterId router =
        builder.declare(trim(node.attribute("id").value()), document.location(node));
    for (const std::string_view axis : {"x", "y"}) {
      builder.describe(router, axis, child_text(child_named(node, "coordinates"), axis));
    }
  }
  SndlibLinks links(builder);
  for (const pugi::xml_node link : child_named(structure, "links")) {
    if (local_name(link) != "link") continue;
    links.add(child_text(link, "source"), child_text(link, "target"), document.location(link));
    for (const std::string_view figure : {"routingCost", "setupCost"}) {
      links.describe(figure, child_text(link, figure));
    }
  }
  links.finish();
}

}  // namespace

bool is_sndlib(const Source& source) {
  const std::string_view head = source.head();
  if (is_xml(source)) return contains(head, "networkStructure") && !contains(head, "<graphml");
  // Only the first line that is no comment, since another format's names may hold the same words.
  std::string_view rest = head;
  while (rest.starts_with('#') && contains(rest, "\n")) rest = trim(rest.substr(rest.find('\n')));
  return rest.starts_with("?SNDlib") || rest.starts_with("META (") || rest.starts_with("NODES (");
}

void read_sndlib(TopologyBuilder& builder) {
  if (is_xml(builder.source())) return read_sndlib_xml(builder);
  SndlibNativeReader(builder).read();
}

}  // namespace dvbench::formats
