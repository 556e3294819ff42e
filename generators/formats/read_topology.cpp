#include "generators/formats/read_topology.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <utility>

#include "engine/error.h"
#include "engine/units.h"
#include "generators/formats/readers.h"
#include "generators/formats/text/rows.h"
#include "generators/parsing.h"
#include "generators/wording.h"

namespace dvbench {
namespace {

struct InputFormat {
  std::string_view name;
  bool (*recognises)(const formats::Source&);
  void (*read)(formats::TopologyBuilder&);
};

// In the order in which they are tried. These have a keyword or a syntax of their own.
constexpr std::array kMarkedFormats{
    InputFormat{"sndlib", formats::is_sndlib, formats::read_sndlib},
    InputFormat{"gexf", formats::is_gexf, formats::read_gexf},
    InputFormat{"graphml", formats::is_xml, formats::read_graphml},
    InputFormat{"json", formats::is_json, formats::read_node_link_json},
    InputFormat{"matrix-market", formats::is_matrix_market, formats::read_matrix_market},
    InputFormat{"dot", formats::is_dot, formats::read_dot},
    InputFormat{"gml", formats::is_gml, formats::read_gml},
    InputFormat{"pajek", formats::is_pajek, formats::read_pajek},
    InputFormat{"brite", formats::is_brite, formats::read_brite},
    InputFormat{"rocketfuel", formats::is_rocketfuel, formats::read_rocketfuel},
    InputFormat{"dimacs", formats::is_dimacs, formats::read_dimacs},
    InputFormat{"repetita", formats::is_repetita, formats::read_repetita},
};

// These are plain rows, known by their shape. Any text might be an edge list, so that comes last,
// and must then make a plausible network.
constexpr std::array kPlainFormats{
    InputFormat{"course", formats::is_course_script, formats::read_course_script},
    InputFormat{"matrix", formats::is_cost_matrix, formats::read_cost_matrix},
    InputFormat{"inet", formats::is_inet, formats::read_inet},
    InputFormat{"classroom", formats::is_classroom, formats::read_classroom},
    InputFormat{"adjacency", formats::is_adjacency_list, formats::read_adjacency_list},
    InputFormat{"edges", [](const formats::Source&) { return true; }, formats::read_edge_list},
};

// People write the same first line above counts, which have fewer fields than a link with a cost.
bool is_written_edge_list(const formats::Source& source) {
  const std::string_view text = source.text();
  if (text.starts_with(formats::kCsvHeader)) return true;
  if (!text.starts_with(formats::kEdgesHeader)) return false;
  formats::Rows rows(source, text, formats::kBlanks);
  const formats::Row* first = rows.next_leniently();
  return first != nullptr && first->size() == 3;
}

const InputFormat& choose_input_format(const formats::Source& source, std::string_view name) {
  if (name.empty() && is_written_edge_list(source)) name = "edges";
  const auto suits = [&](const InputFormat& format) {
    return name.empty() ? format.recognises(source) : same_word(name, format.name);
  };
  if (const auto* format = std::ranges::find_if(kMarkedFormats, suits);
      format != kMarkedFormats.end())
    return *format;
  if (name.empty()) formats::refuse_unread_formats(source);
  if (const auto* format = std::ranges::find_if(kPlainFormats, suits);
      format != kPlainFormats.end())
    return *format;
  throw Error(fmt::format("there is no input format {}; choose from {}", cite(name),
                          joined(input_formats(), ", ")));
}

}  // namespace

std::string source_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string read_bytes(const std::string& path) { return read_bytes(path, {}); }

std::string read_bytes(const std::string& path, const ReadLimits& limits) {
  const bool piped = path == "-";
  const auto refuse = [&](std::string_view reason) {
    throw Error(fmt::format("cannot read {}: {}", source_name(path), reason));
  };
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> opened(
      piped ? nullptr : std::fopen(path.c_str(), "rb"), close);
  std::FILE* file = piped ? stdin : opened.get();
  if (file == nullptr) refuse(fmt::format("{}; check the path", std::strerror(errno)));

  const auto check_size = [&](std::uint64_t size) {
    if (size > limits.bytes)
      refuse(fmt::format("it is larger than the limit of {} bytes", limits.bytes));
    if (size > limits.memory) {
      refuse(fmt::format("it is larger than the {} of memory that is allowed; raise ‹max_memory›",
                         bytes_text(limits.memory)));
    }
  };
  std::string bytes;
  std::error_code no_size;
  if (const auto size = std::filesystem::file_size(path, no_size); !piped && !no_size) {
    check_size(size);
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> piece{};
  while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), file)) {
    check_size(bytes.size() + count);
    bytes.append(piece.data(), count);
  }
  if (std::ferror(file) != 0) refuse(std::strerror(errno));
  return bytes;
}

std::vector<std::string> input_formats() {
  std::vector<std::string> names;
  names.reserve(kMarkedFormats.size() + kPlainFormats.size());
  for (const InputFormat& format : kMarkedFormats) names.emplace_back(format.name);
  for (const InputFormat& format : kPlainFormats) names.emplace_back(format.name);
  std::ranges::sort(names);
  return names;
}

Topology read_topology(std::string bytes, std::string_view source, const ReadOptions& options) {
  const formats::Source text(std::move(bytes), source, options.limits);
  if (trim(text.text()).empty()) text.fail(nullptr, "it is empty; a network is needed");
  formats::TopologyBuilder builder(text, options);
  choose_input_format(text, options.format).read(builder);
  return std::move(builder).finish();
}

}  // namespace dvbench
