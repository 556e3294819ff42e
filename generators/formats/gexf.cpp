// GEXF, as Gephi and NetworkX write it. Times are ignored: every link that ever exists is read.

#include <map>
#include <set>
#include <string>

#include "generators/formats/readers.h"
#include "generators/formats/text/xml_document.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

class GexfReader {
 public:
  explicit GexfReader(TopologyBuilder& builder)
      : builder_(builder), document_(builder.source(), "gexf") {}

  void read() {
    const pugi::xml_node graph = child_named(document_.root(), "graph");
    directed_ = same_word(graph.attribute("defaultedgetype").value(), "directed");
    if (same_word(graph.attribute("mode").value(), "dynamic"))
      builder_.note("ignored the times of a dynamic graph");
    for (const pugi::xml_node list : graph) {
      if (local_name(list) == "attributes") read_declarations(list);
    }
    for_each_in(graph, "node", 1, [this](pugi::xml_node node) { read_node(node); });
    for_each_in(graph, "edge", 1, [this](pugi::xml_node edge) { read_edge(edge); });
  }

 private:
  using Titles = std::map<std::string_view, std::string_view>;

  // A node may hold lists of nodes and edges of its own.
  template <typename Visit>
  void for_each_in(pugi::xml_node parent, std::string_view kind, std::size_t depth, Visit visit) {
    builder_.source().check_nesting(depth, document_.location(parent));
    for (const pugi::xml_node list : parent) {
      if (local_name(list) != "nodes" && local_name(list) != "edges") continue;
      for (const pugi::xml_node item : list) {
        if (local_name(item) == kind) visit(item);
        if (local_name(item) == "node") for_each_in(item, kind, depth + 1, visit);
      }
    }
  }

  void read_declarations(pugi::xml_node list) {
    const bool of_edges = same_word(list.attribute("class").value(), "edge");
    for (const pugi::xml_node attribute : list) {
      const char* id = attribute.attribute("id").value();
      const std::string_view title = attribute.attribute("title").as_string(id);
      (of_edges ? edge_titles_ : node_titles_)[id] = title;
      const std::string fallback = text_of(child_named(attribute, "default"));
      if (of_edges && !fallback.empty()) builder_.costs().offer(default_cost_, title, fallback);
    }
  }

  template <typename Take>
  static void for_each_value(pugi::xml_node item, const Titles& titles, Take take) {
    for (const pugi::xml_node value : child_named(item, "attvalues")) {
      // Version 1.0 says id where later ones say for.
      const std::string_view id = value.attribute("for").as_string(value.attribute("id").value());
      const auto declared = titles.find(id);
      take(declared == titles.end() ? id : declared->second, value.attribute("value").value());
    }
  }

  void read_node(pugi::xml_node node) {
    const std::string_view id = trim(node.attribute("id").value());
    if (!child_named(node, "nodes").first_child().empty()) {
      groups_.insert(id);
      return;
    }
    const RouterId router = builder_.declare(id, document_.location(node));
    const auto describe = [&](std::string_view name, std::string_view value) {
      builder_.describe(router, name, value);
    };
    describe("label", node.attribute("label").value());
    for (const pugi::xml_attribute axis : child_named(node, "position").attributes())
      describe(axis.name(), axis.value());
    for_each_value(node, node_titles_, describe);
  }

  // A node that holds others is a group and no router, unless a link ends at it.
  RouterId end_of(pugi::xml_node edge, const char* end) {
    const std::string_view id = trim(edge.attribute(end).value());
    const Location location = document_.location(edge);
    return groups_.contains(id) ? builder_.router(id, location) : builder_.declared(id, location);
  }

  void read_edge(pugi::xml_node edge) {
    CostText cost = default_cost_;
    const auto offer = [&](std::string_view name, std::string_view value) {
      builder_.costs().offer(cost, name, value);
    };
    for (const char* name : {"weight", "label"}) {
      if (const pugi::xml_attribute value = edge.attribute(name); !value.empty())
        offer(name, value.value());
    }
    for_each_value(edge, edge_titles_, offer);
    const std::string_view type = edge.attribute("type").value();
    const bool directed =
        same_word(type, "directed") || (directed_ && !is_one_of(type, {"undirected", "mutual"}));
    builder_.add_link(end_of(edge, "source"), end_of(edge, "target"),
                      directed ? Direction::kOneWay : Direction::kBothWays, cost.text,
                      document_.location(edge));
  }

  TopologyBuilder& builder_;
  XmlDocument document_;
  Titles node_titles_;
  Titles edge_titles_;
  CostText default_cost_;
  std::set<std::string_view> groups_;
  bool directed_ = false;
};

}  // namespace

bool is_gexf(const Source& source) { return is_xml(source) && contains(source.head(), "<gexf"); }

void read_gexf(TopologyBuilder& builder) { GexfReader(builder).read(); }

}  // namespace dvbench::formats
