#pragma once

#include <functional>
#include <string_view>

#include "generators/formats/edges/edge_layout.h"

namespace dvbench::formats {

struct LinkRow {
  std::string_view line;
  RouterId a;
  RouterId b;
  bool has_cost;
};

// Hands each link of a layout's rows to the builder, and then shows it to `seen`.
void read_link_rows(TopologyBuilder& builder, const EdgeLayout& layout,
                    const std::function<void(const LinkRow&)>& seen);

}  // namespace dvbench::formats
