// GraphML, with keys and their defaults, nested graphs, and the labels and positions that yEd
// draws.

#include <fmt/core.h>

#include <map>
#include <string>

#include "generators/formats/readers.h"
#include "generators/formats/text/xml_document.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench::formats {
namespace {

class GraphmlReader {
 public:
  explicit GraphmlReader(TopologyBuilder& builder)
      : builder_(builder), document_(builder.source(), "graphml") {}

  void read() {
    pugi::xml_node graph;
    for (const pugi::xml_node child : document_.root()) {
      if (local_name(child) == "key") read_key(child);
      if (local_name(child) != "graph") continue;
      if (!graph.empty()) fail(child, "a second graph starts here; keep one network in a file");
      graph = child;
    }
    // Edges may come before the nodes that they join.
    for_each_in(graph, "node", 1, [this](pugi::xml_node node) { read_node(node); });
    for_each_in(graph, "edge", 1, [this](pugi::xml_node edge) { read_edge(edge); });
    if (undeclared_ > 0) {
      builder_.note(fmt::format("added {} that only edges name", counted(undeclared_, "router")));
    }
  }

 private:
  using KeyNames = std::map<std::string_view, std::string_view>;

  [[noreturn]] void fail(pugi::xml_node element, std::string_view reason) const {
    builder_.source().fail(document_.location(element), reason);
  }

  template <typename Visit>
  void for_each_in(pugi::xml_node graph, std::string_view kind, std::size_t depth, Visit visit) {
    builder_.source().check_nesting(depth, document_.location(graph));
    for (const pugi::xml_node child : graph) {
      if (local_name(child) == "hyperedge")
        fail(child, "a hyperedge is no link; list its pairs as edges");
      if (local_name(child) == kind) visit(child);
      for (const pugi::xml_node inner : child) {
        if (local_name(inner) == "graph") for_each_in(inner, kind, depth + 1, visit);
      }
    }
  }

  void read_key(pugi::xml_node key) {
    const char* id = key.attribute("id").value();
    const std::string_view name = key.attribute("attr.name").as_string(id);
    const std::string_view owner = key.attribute("for").as_string("all");
    const std::string fallback = text_of(child_named(key, "default"));
    if (owner == "node" || owner == "all") {
      node_keys_[id] = name;
      if (!fallback.empty() && TopologyBuilder::describes(name))
        node_defaults_[lower_case(name)] = fallback;
    }
    if (owner == "edge" || owner == "all") {
      edge_keys_[id] = name;
      if (!fallback.empty()) builder_.costs().offer(default_cost_, name, fallback);
    }
  }

  // Calls take(name, value) for each of an element's attributes, in whichever way it is written.
  template <typename Take>
  static void for_each_value(pugi::xml_node element, const KeyNames& keys, Take take) {
    for (const pugi::xml_attribute attribute : element.attributes()) {
      const std::string_view name = attribute.name();
      if (name != "source" && name != "target") take(name, attribute.value());
    }
    for (const pugi::xml_node data : element) {
      if (local_name(data) != "data") continue;
      const std::string_view key = data.attribute("key").value();
      const auto declared = keys.find(key);
      take(declared == keys.end() ? key : declared->second, text_of(data));
      take_drawing(data.first_child(), take);
    }
  }

  template <typename Take>
  static void take_drawing(pugi::xml_node shape, Take take) {
    for (const std::string_view kind : {"NodeLabel", "EdgeLabel"}) {
      const std::string label = text_of(child_named(shape, kind));
      if (!label.empty()) take("label", label);
    }
    if (const pugi::xml_node box = child_named(shape, "Geometry"); !box.empty()) {
      take("x", box.attribute("x").value());
      take("y", fmt::format("{}", -box.attribute("y").as_double()));  // yEd's y grows downward
    }
  }

  void read_node(pugi::xml_node node) {
    // yEd's box round a group is no router, unless a link ends at it.
    if (!node.attribute("yfiles.foldertype").empty()) return;
    const RouterId router =
        builder_.declare(trim(node.attribute("id").value()), document_.location(node));
    for (const auto& [name, value] : node_defaults_) builder_.describe(router, name, value);
    for_each_value(node, node_keys_, [&](std::string_view name, std::string_view value) {
      builder_.describe(router, name, value);
    });
  }

  RouterId end_of(pugi::xml_node edge, const char* end) {
    const std::string_view name = trim(edge.attribute(end).value());
    if (const auto router = builder_.find(name)) return *router;
    ++undeclared_;
    return builder_.router(name, document_.location(edge));
  }

  void read_edge(pugi::xml_node edge) {
    CostText cost = default_cost_;
    for_each_value(edge, edge_keys_, [&](std::string_view name, std::string_view value) {
      builder_.costs().offer(cost, name, value);
    });
    const bool directed =
        edge.attribute("directed")
            .as_bool(same_word(edge.parent().attribute("edgedefault").value(), "directed"));
    builder_.add_link(end_of(edge, "source"), end_of(edge, "target"),
                      directed ? Direction::kOneWay : Direction::kBothWays, cost.text,
                      document_.location(edge));
  }

  TopologyBuilder& builder_;
  XmlDocument document_;
  KeyNames node_keys_;
  KeyNames edge_keys_;
  std::map<std::string, std::string> node_defaults_;
  CostText default_cost_;
  std::uint64_t undeclared_ = 0;
};

}  // namespace

void read_graphml(TopologyBuilder& builder) { GraphmlReader(builder).read(); }

}  // namespace dvbench::formats
