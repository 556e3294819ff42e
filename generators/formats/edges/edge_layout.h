#pragma once

#include <optional>

#include "generators/formats/builder/topology_builder.h"
#include "generators/formats/edges/edge_sample.h"

namespace dvbench::formats {

// What each column of an edge list holds.
struct EdgeLayout : EdgeSample {
  std::string_view rows;  // the text from the first link on
  bool guessed = true;    // neither a header nor the user says that these rows are links
  std::optional<std::size_t> cost;
  std::optional<std::size_t> port;
  bool relationships = false;  // the third column relates two ASes
  bool float_names = false;    // NumPy and pandas write router 1 as 1.0 or 1.000e+00
  std::size_t most_fields = 0;
  std::string advice_on_width;  // for a row with more fields than that
};

// Works the layout out from the first rows of `text`, with a note on each guess.
EdgeLayout find_edge_layout(TopologyBuilder& builder, std::string_view text);

}  // namespace dvbench::formats
