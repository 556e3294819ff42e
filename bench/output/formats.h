#pragma once

// The one table of output formats. A writer only writes: all that it shows is in the Result.

#include <array>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bench/output/study_types.h"
#include "engine/error.h"

namespace dvbench::output {

// How text for people looks. Formats for programs take no notice of it.
struct Style {
  bool colour = false;
  OptionSpelling spelling = as_flag;
};

using Writer = void(std::ostream& out, const Result& result, const Style& style);
Writer write_text, write_json, write_csv, write_html, write_benchmark_json;

struct Format {
  std::string_view name;
  std::string_view extensions;
  Writer* write = nullptr;   // null if it is for something other than a result
  bool has_routes = false;   // it shows the tables and paths of chosen routers
  bool has_replay = false;   // it shows a replay
  bool has_scaling = false;  // it can hold a result of scale
  bool has_live = false;     // and one of real routers
  bool grows = false;        // a partial result's text is the start of the whole result's
};

inline constexpr Format kText{.name = "text",
                              .extensions = ".txt .text .log .out",
                              .write = write_text,
                              .has_routes = true,
                              .has_scaling = true,
                              .has_live = true,
                              .grows = true};
inline constexpr Format kJson{.name = "json",
                              .extensions = ".json",
                              .write = write_json,
                              .has_routes = true,
                              .has_scaling = true,
                              .has_live = true};
inline constexpr Format kCsv{.name = "csv",
                             .extensions = ".csv",
                             .write = write_csv,
                             .has_scaling = true,
                             .has_live = true,
                             .grows = true};
inline constexpr Format kHtml{.name = "html",
                              .extensions = ".html .htm",
                              .write = write_html,
                              .has_replay = true,
                              .has_scaling = true};
inline constexpr Format kBenchmarkJson{.name = "benchmark-json", .write = write_benchmark_json};
inline constexpr std::array kResultFormats{&kText, &kJson, &kCsv, &kHtml, &kBenchmarkJson};

// For checks, and for networks.
inline constexpr Format kMarkdown{"markdown", ".md .markdown"};
inline constexpr Format kEdges{"edges", ".edges .edgelist .el .txt"};
inline constexpr Format kGraphml{"graphml", ".graphml .xml"};
inline constexpr Format kDot{"dot", ".dot .gv"};

// A choice of formats, of which the first is the default.
using Formats = std::vector<const Format*>;

// Those that can hold a result of this kind.
Formats formats_of(study::Kind kind);
std::vector<std::string> names_of(const Formats& formats);
// The default if the path has no extension. Throws Error if it has an unknown one.
const Format& format_by_extension(const std::string& path, const Formats& formats);

// Makes a spec want what the format shows. Throws Error if it wants what the format cannot show.
void fit_to_format(study::Spec& spec, const Format& format);

}  // namespace dvbench::output
