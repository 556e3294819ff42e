#include "bench/cli/output_options.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <sstream>
#include <utility>

#include "bench/cli/console.h"
#include "bench/cli/signals.h"
#include "bench/cli/study.h"
#include "bench/cli/values.h"
#include "bench/report/html/html_writer.h"
#include "bench/report/html/replay.h"
#include "bench/report/writers.h"
#include "engine/error.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

struct FormatInfo {
  Format format;
  std::string_view name;
  std::string_view extensions;
};

constexpr std::array kFormats{
    FormatInfo{Format::kText, "text", ".txt .text .log .out"},
    FormatInfo{Format::kJson, "json", ".json"},
    FormatInfo{Format::kCsv, "csv", ".csv"},
    FormatInfo{Format::kHtml, "html", ".html .htm"},
    FormatInfo{Format::kBenchmarkJson, "benchmark-json", ""},
    FormatInfo{Format::kMarkdown, "markdown", ".md .markdown"},
    FormatInfo{Format::kEdges, "edges", ".edges .edgelist .el .txt"},
    FormatInfo{Format::kGraphml, "graphml", ".graphml .xml"},
    FormatInfo{Format::kDot, "dot", ".dot .gv"},
};

const FormatInfo& info_of(Format format) {
  return *std::find_if(kFormats.begin(), kFormats.end(),
                       [&](const FormatInfo& info) { return info.format == format; });
}

std::vector<std::string> format_names(const std::vector<Format>& formats) {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const Format format : formats) names.emplace_back(info_of(format).name);
  return names;
}

report::Json as_saved(const report::Result& result) {
  std::stringstream text;
  report::write_json(text, result);
  return report::Json::parse(text.view());
}

}  // namespace

std::vector<Format> result_formats() {
  return {Format::kText, Format::kJson, Format::kCsv, Format::kHtml, Format::kBenchmarkJson};
}

void OutputOptions::declare(Options& options) {
  options.group("Output");
  options
      .choice("--format", "FORMAT",
              fmt::format("By the extension of --out, or else {}", info_of(formats_.front()).name),
              format_names(formats_), [this](std::size_t index) { format_ = formats_[index]; })
      .recorded = false;
  options
      .add("--out", "FILE", "Write here in place of standard output",
           [this](const std::string& path) { path_ = path; })
      .recorded = false;
}

Format OutputOptions::format_by_extension() const {
  std::string extension = std::filesystem::path(path_).extension();
  for (char& letter : extension)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (extension.empty()) return formats_.front();
  for (const Format format : formats_) {
    const std::vector<std::string> known = split(info_of(format).extensions, ' ');
    if (std::count(known.begin(), known.end(), extension) != 0) return format;
  }
  throw Error(
      fmt::format("--out {}: no format here has the extension {}; add --format with one of {}",
                  path_, extension, joined(format_names(formats_), ", ")));
}

void OutputOptions::open(FileRoles& files) {
  files.writes(path_, path_ == "-" ? "the result" : "--out");
  file_.emplace(path_, "--out");
  if (!format_) format_ = format_by_extension();
  if (format_ == Format::kText) file_->trust_writer();
  if (format_ == Format::kHtml && path_ == "-" && isatty(STDOUT_FILENO) != 0) {
    throw Error("a page is for a browser, not a terminal; add --out FILE.html");
  }
}

bool OutputOptions::colour() const {
  return file().is_standard_output() && takes_colour(STDOUT_FILENO);
}

void OutputOptions::write_page(report::Json result, report::Json replay) const {
  if (replay.contains("omitted")) {
    print_note("the page has no replay: " + replay["omitted"].get<std::string>());
  }
  file().replace(
      [&](std::ostream& out) { report::write_html(out, std::move(result), std::move(replay)); });
}

void OutputOptions::write(const Study& study) const {
  if (format() != Format::kHtml) return write(study.result);
  report::Json saved = as_saved(study.result);
  report::Json replay = report::make_replay(
      saved, {study.scenario, study.result.names, study.topology.positions}, &process_control());
  write_page(std::move(saved), std::move(replay));
}

void OutputOptions::write(const report::Result& result) const {
  if (format() == Format::kHtml) return write_page(as_saved(result));
  file().replace([&](std::ostream& out) {
    report::Page page(out, colour());
    switch (format()) {
      case Format::kJson:
        return report::write_json(out, result);
      case Format::kCsv:
        return report::write_csv(out, result);
      case Format::kBenchmarkJson:
        return report::write_benchmark_json(out, result);
      default:
        return report::write_text(page, result);
    }
  });
}

}  // namespace dvbench::cli
