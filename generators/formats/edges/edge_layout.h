#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "generators/formats/builder/topology_builder.h"

namespace dvbench::formats {

// How an edge list is laid out.
struct EdgeLayout {
  char separator = ' ';
  Location first_row = nullptr;
  std::vector<std::string> header;  // empty if there is none
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> cost;
  std::optional<std::size_t> port;
  bool relationships = false;  // the third column relates two ASes
  bool float_names = false;    // NumPy and pandas write router 1 as 1.0 or 1.000e+00
  std::size_t most_fields = 0;
  // The first row alone has no cost.
  bool doubtful_first_row = false;
};

// Works the layout out from the first rows, with a note on each guess. Throws Error where two
// readings are likely.
EdgeLayout find_edge_layout(TopologyBuilder& builder);

}  // namespace dvbench::formats
