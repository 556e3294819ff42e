#include "generators/formats/write_topology.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "engine/error.h"
#include "generators/formats/readers.h"
#include "generators/formats/text/encoding.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench {
namespace {

// In the unit that the costs first came in, so that they scale the same way again.
std::string unscaled_cost(Cost cost, const Topology& topology) {
  if (topology.cost_scale == 1) return std::to_string(cost);
  return fmt::format("{}", static_cast<double>(cost) / topology.cost_scale);
}

bool has_asymmetric_link(const Network& network) {
  for (ArcId arc = 0; arc < network.arc_count(); ++arc) {
    if (network.cost(arc) != network.cost(network.reverse(arc))) return true;
  }
  return false;
}

// Calls write(source, target, cost) for each link, or each arc where its two costs may differ.
template <typename Write>
void for_each_record(const Topology& topology, bool directed, Write write) {
  const Network& network = topology.network;
  for (RouterId router = 0; router < network.routers(); ++router) {
    for (const ArcId arc : network.arcs(router)) {
      if (!directed && router > network.neighbour(arc)) continue;
      write(topology.names.name(router), topology.names.name(network.neighbour(arc)),
            unscaled_cost(network.cost(arc), topology));
    }
  }
}

std::optional<Position> position_of(const Topology& topology, RouterId router) {
  return topology.positions.empty() ? std::nullopt : topology.positions[router];
}

std::string edge_list_field(const std::string& name) {
  if (formats::is_spreadsheet_error(name)) {
    throw Error(
        fmt::format("in an edge list {} would pass for a spreadsheet's error; rename the router, "
                    "or use ‹format=graphml›",
                    cite(name)));
  }
  const bool plain = name.find_first_of(" \t\n\v\f\r,;|\"#%/([{<>") == std::string::npos &&
                     !name.starts_with('-') && !name.starts_with('?') && !name.ends_with(':') &&
                     !name.starts_with("sep=") && (all_digits(name) || !parse_whole_value(name));
  return plain ? name : formats::quote_field(name);
}

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (static_cast<unsigned char>(letter) < ' ' && !contains("\t\n\r", {&letter, 1})) {
      throw Error(
          fmt::format("XML cannot hold the control character in {}; rename the router, or use "
                      "‹format=edges› or ‹format=dot›",
                      cite(text)));
    }
    if (contains("&<>\"", {&letter, 1}) || static_cast<unsigned char>(letter) < ' ') {
      escaped += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

// DOT escapes only the quote, and keeps two backslashes as two. So an odd one cannot stand before a
// quote or a line end.
std::string dot_id(std::string_view text) {
  if (all_digits(text)) return std::string(text);
  std::string id = "\"";
  bool escaping = false;
  const auto append = [&](std::string_view letters) {
    if (escaping && (letters.ends_with('"') || letters == "\n")) {
      throw Error(fmt::format(
          "DOT cannot hold the backslash in {}; rename the router, or use ‹format=graphml›",
          cite(text)));
    }
    escaping = !escaping && letters == "\\";
    id += letters;
  };
  for (const char& letter : text) append(letter == '"' ? "\\\"" : std::string_view(&letter, 1));
  append("\"");
  return id;
}

void write_edges(std::ostream& out, const Topology& topology, bool directed, char separator) {
  if (topology.network.link_count() == 0) {
    throw Error(
        "an edge list cannot hold a network with no links; use ‹format=graphml› or ‹format=dot›");
  }
  out << (separator == ',' ? formats::kCsvHeader : formats::kEdgesHeader);
  for_each_record(topology, directed, [&](const auto& a, const auto& b, const auto& cost) {
    out << fmt::format("{0}{3}{1}{3}{2}\n", edge_list_field(a), edge_list_field(b), cost,
                       separator);
  });
}

void write_graphml(std::ostream& out, const Topology& topology, bool directed) {
  const auto key = [&](std::string_view name, std::string_view owner, std::string_view type) {
    out << fmt::format(R"(  <key id="{0}" for="{1}" attr.name="{0}" attr.type="{2}"/>)", name,
                       owner, type)
        << '\n';
  };
  const auto data = [](std::string_view name, const auto& value) {
    return fmt::format(R"(<data key="{}">{}</data>)", name, value);
  };
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  if (topology.names.has_labels()) key("label", "node", "string");
  if (!topology.positions.empty()) {
    key("x", "node", "double");
    key("y", "node", "double");
  }
  key("weight", "edge", topology.cost_scale == 1 ? "int" : "double");
  out << fmt::format("  <graph edgedefault=\"{}\">\n", directed ? "directed" : "undirected");
  for (RouterId router = 0; router < topology.network.routers(); ++router) {
    std::string content;
    const std::string_view label = topology.names.label(router);
    if (!label.empty()) content = data("label", xml_escaped(label));
    if (const auto at = position_of(topology, router))
      content += data("x", at->x) + data("y", at->y);
    out << fmt::format("    <node id=\"{}\"{}\n", xml_escaped(topology.names.name(router)),
                       content.empty() ? "/>" : ">" + content + "</node>");
  }
  for_each_record(topology, directed, [&](const auto& a, const auto& b, const auto& cost) {
    out << fmt::format("    <edge source=\"{}\" target=\"{}\">{}</edge>\n", xml_escaped(a),
                       xml_escaped(b), data("weight", cost));
  });
  out << "  </graph>\n</graphml>\n";
}

void write_dot(std::ostream& out, const Topology& topology, bool directed) {
  out << (directed ? "digraph {\n" : "graph {\n");
  for (RouterId router = 0; router < topology.network.routers(); ++router) {
    out << "  " << dot_id(topology.names.name(router));
    const std::string_view label = topology.names.label(router);
    if (!label.empty()) out << " [label=" << dot_id(label) << ']';
    if (const auto at = position_of(topology, router)) {
      out << fmt::format(" [pos=\"{},{}\"]", at->x, at->y);
    }
    out << ";\n";
  }
  // Not "weight", which would make Graphviz draw the costliest links shortest.
  for_each_record(topology, directed, [&](const auto& a, const auto& b, const auto& cost) {
    out << fmt::format("  {} {} {} [cost={}];\n", dot_id(a), directed ? "->" : "--", dot_id(b),
                       cost);
  });
  out << "}\n";
}

// Only an escape in JSON, XML or GML can have put such a character into a name.
void check_names(const Topology& topology) {
  for (RouterId router = 0; router < topology.network.routers(); ++router) {
    const std::string name = topology.names.name(router);
    if (formats::is_clean_text(name)) continue;
    throw Error(
        fmt::format("the name {} would not read back, as it holds a no-break or zero-width "
                    "space or a control character; rename the router",
                    cite(name)));
  }
}

void note_edge_list_losses(const Topology& topology, std::vector<std::string>& notes) {
  std::uint64_t unlinked = 0;
  for (RouterId router = 0; router < topology.network.routers(); ++router) {
    unlinked += topology.network.arcs(router).size() == 0 ? 1 : 0;
  }
  if (unlinked > 0) {
    notes.push_back(fmt::format("left out {} with no link, which GraphML and DOT can hold",
                                counted(unlinked, "router")));
  }
  if (topology.names.has_labels()) notes.emplace_back("left out the routers' labels");
}

}  // namespace

std::vector<std::string> write_topology(std::ostream& out, const Topology& topology,
                                        NetworkFormat format) {
  check_names(topology);
  const bool directed = has_asymmetric_link(topology.network);
  std::vector<std::string> notes;
  switch (format) {
    case NetworkFormat::kEdges:
    case NetworkFormat::kCsv:
      write_edges(out, topology, directed, format == NetworkFormat::kCsv ? ',' : ' ');
      note_edge_list_losses(topology, notes);
      break;
    case NetworkFormat::kGraphml:
      write_graphml(out, topology, directed);
      break;
    case NetworkFormat::kDot:
      write_dot(out, topology, directed);
      break;
  }
  if (!topology.ports.empty()) notes.emplace_back("left out the routers' ports");
  if (!topology.phases.empty()) {
    notes.push_back("left out " + counted(topology.phases.size(), "later phase"));
  }
  return notes;
}

}  // namespace dvbench
