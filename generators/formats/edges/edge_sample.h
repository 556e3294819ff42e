#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "generators/formats/builder/cost_reader.h"
#include "generators/formats/text/source.h"

namespace dvbench::formats {

struct SampleRow {
  std::vector<std::string> fields;
  std::string_view line;
  bool has_loose_quote = false;

  // Empty past the last field.
  std::string_view operator[](std::size_t column) const {
    return column < fields.size() ? fields[column] : std::string_view();
  }
};

// The first rows of an edge list, split at its separator and sorted into titles, header and links.
struct EdgeSample {
  char separator = ' ';
  std::vector<SampleRow> titles;
  std::optional<SampleRow> header;  // perhaps from a comment
  bool header_names_ends = false;   // otherwise they are taken by position
  bool ends_have_rival = false;     // the header names another pair too
  std::size_t source = 0;
  std::size_t target = 1;
  std::vector<SampleRow> links;
  std::string comments;  // those above the first row, in lower case
};

// Tries each separator and keeps the one under which the rows look most like a network.
EdgeSample sample_edge_list(const Source& source, const CostReader& costs);

}  // namespace dvbench::formats
