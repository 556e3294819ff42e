#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "generators/formats/builder/cost_reader.h"
#include "generators/formats/text/rows.h"

namespace dvbench::formats {

// The first rows of an edge list, split at its separator and sorted into titles, header and links.
struct EdgeSample {
  char separator = kBlanks;
  std::vector<SavedRow> titles;
  std::vector<std::string> header;  // empty if there is none; perhaps from a comment
  Location header_location = nullptr;
  bool header_names_ends = false;  // otherwise they are taken by position
  bool ends_have_rival = false;    // the header names another pair too
  std::size_t source = 0;
  std::size_t target = 1;
  std::vector<SavedRow> links;
  std::string comments;  // those above the first row, in lower case

  bool all_links(auto test) const { return std::ranges::all_of(links, test); }
  // The rows whose `other` column holds a name that the column `one` has too.
  std::size_t meetings(std::size_t one, std::size_t other) const;
};

// Tries each separator on `text`, and keeps the one under which the rows look most like a network.
EdgeSample sample_edge_list(const Source& source, std::string_view text, const CostReader& costs);

}  // namespace dvbench::formats
