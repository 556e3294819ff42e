// Formats that are not read, and are only recognised so that the refusal can name them.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <set>
#include <utility>

#include "generators/formats/edges/end_columns.h"
#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"

namespace dvbench::formats {
namespace {

// Keys from the top, until one with nothing after it is above a list or a line indented further.
bool is_yaml(const Source& source) {
  std::size_t key_indent = std::string_view::npos;
  for (Lines lines(source, source.head()); const auto line = lines.next();) {
    const std::string_view text = trim(*line);
    if (text.empty() || is_comment(text)) continue;
    const std::size_t indent = line->find_first_not_of(' ');
    if (key_indent != std::string_view::npos &&
        (text.starts_with("- ") || (indent > key_indent && contains(text, ":"))))
      return true;
    if (!contains(text, ":") && !text.starts_with('-')) return false;
    key_indent = text.ends_with(':') ? indent : std::string_view::npos;
  }
  return false;
}

// "N M [FORMAT]", then a line of neighbours for each router from 1 to N, with each link at both
// ends.
bool is_metis(const Source& source) {
  Lines lines(source);
  Row row;
  const auto advance = [&] {
    std::optional<std::string_view> line = lines.next();
    while (line && is_comment(*line)) line = lines.next();
    row.split(line.value_or(""), kBlanks);
    return line.has_value();
  };
  advance();
  const std::uint64_t routers = parse_whole(row[0]).value_or(0);
  const std::uint64_t links = parse_whole(row[1]).value_or(0);
  const std::uint64_t format = parse_whole(row[2]).value_or(0);  // a digit for each kind of weight
  const std::size_t first = format / 100 + (format / 10 % 10) * parse_whole(row[3]).value_or(1);
  const std::size_t step = 1 + format % 10;
  // A triangle is the same network in the classroom form.
  if (links == 0 || format > 111 || step > 2 || (routers == 3 && links == 3 && format == 0))
    return false;
  std::uint64_t ends = 0;
  std::uint64_t imbalance = 0;
  for (std::uint64_t router = 1; advance(); ++router) {
    if (router > routers && row.size() > 0) return false;
    for (std::size_t column = first; column < row.size(); column += step, ++ends) {
      const std::uint64_t neighbour = parse_whole(row[column]).value_or(0);
      if (neighbour == 0 || neighbour == router || neighbour > routers) return false;
      imbalance += router * router * neighbour - neighbour * neighbour * router;
    }
  }
  return ends == 2 * links && imbalance == 0;
}

bool is_ndnsim(const Source& source) {
  Rows rows(source);
  const Row* row = rows.next_leniently();
  return row != nullptr && row->size() == 1 && (*row)[0] == "router" &&
         contains(source.text(), "\nlink");
}

// Rows of a rising number and a label, a line with only #, then links.
bool is_trivial_graph_format(const Source& source) {
  std::uint64_t routers = 0;
  Row row;
  for (Lines lines(source); const auto line = lines.next();) {
    if (trim(*line) == "#") return routers >= 2;
    row.split(*line, kBlanks);
    if (parse_whole(row[0]) != ++routers || parse_number(row[1])) return false;
  }
  return false;
}

// "# A" above rows of A's neighbours and their weights.
bool is_large_graph_layout(const Source& source) {
  std::string_view owner;
  std::set<std::string, std::less<>> neighbours;
  bool owner_is_neighbour = false;
  Row row;
  for (Lines lines(source, source.head().substr(0, source.head().rfind('\n')));
       const auto line = lines.next();) {
    row.split(line->substr(line->starts_with("# ") ? 2 : 0), kBlanks);
    if (line->starts_with("# ") && row.size() == 1) {
      owner = trim(line->substr(2));
      owner_is_neighbour = owner_is_neighbour || neighbours.contains(owner);
    } else if (owner.empty() || row.size() != 2 || row[0] == owner || !parse_number(row[1])) {
      return false;
    } else {
      neighbours.emplace(row[0]);
    }
  }
  return owner_is_neighbour;
}

// Such as "Destination, Next hop, Cost".
bool is_routing_table(const Source& source) {
  Rows rows(source);
  const Row* row = rows.next_leniently();
  if (row == nullptr || parse_number((*row)[2]) || names_ends(SavedRow(*row).fields)) return false;
  const std::string titles = lower_case(row->line());
  return titles.starts_with("dest") && contains(titles, "next") && contains(titles, "hop");
}

struct UnreadFormat {
  std::string_view name;
  bool (*recognises)(const Source&);
};

constexpr std::array kUnreadFormats{
    UnreadFormat{"a YAML file, such as a Containerlab or netlab lab", is_yaml},
    UnreadFormat{"a METIS graph", is_metis},
    UnreadFormat{"an ndnSIM topology", is_ndnsim},
    UnreadFormat{"the Trivial Graph Format", is_trivial_graph_format},
    UnreadFormat{"an LGL file", is_large_graph_layout},
    UnreadFormat{"one router's routing table", is_routing_table},
};

// Each name, and how a line starts in its files alone.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kUnreadSigns{{
    {"a GDF file", "nodedef>"},
    {"a GT-ITM graph", "GRAPH (#nodes"},
    {"a Mininet script", "from mininet."},
    {"an ns-2 script", "$ns duplex-link"},
    {"an OMNeT++ network", "submodules:"},
    {"a TNTP road network", "<END OF METADATA>"},
}};

}  // namespace

void refuse_unread_formats(const Source& source) {
  const auto refuse = [&](std::string_view name) {
    source.fail(nullptr, fmt::format("this looks like {}, which is not read; list the network's "
                                     "links as lines \"A B cost\", or save it as GraphML",
                                     name));
  };
  for (const auto& [name, recognises] : kUnreadFormats) {
    if (recognises(source)) refuse(name);
  }
  for (Lines lines(source, source.head()); const auto line = lines.next();) {
    for (const auto& [name, sign] : kUnreadSigns) {
      if (trim(*line).starts_with(sign)) refuse(name);
    }
  }
}

}  // namespace dvbench::formats
