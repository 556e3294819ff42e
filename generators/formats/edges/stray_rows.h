#pragma once

// Titles, footers and totals that have the shape of a link, and links that have that of a comment.

#include <string_view>

#include "generators/formats/edges/edge_layout.h"
#include "generators/formats/text/rows.h"

namespace dvbench::formats {

// Whether it is the last row, and only sums up the rest: "Total,,16".
bool is_totals_row(const Row& row, const EdgeLayout& layout, const TopologyBuilder& builder);

// Notes a first or last row that is unlike the rest, or throws Error if it is likely no link.
// `kind` is what else it may be.
void check_stray_row(Location location, std::string_view kind, const EdgeLayout& layout,
                     TopologyBuilder& builder);

// Once all rows are read: throws Error if a comment starts with the name of a router, such as #1.
void check_comments(const EdgeLayout& layout, const TopologyBuilder& builder);

}  // namespace dvbench::formats
