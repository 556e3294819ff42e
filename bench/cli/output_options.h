#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/cli/options.h"
#include "bench/cli/output_file.h"
#include "bench/report/json.h"
#include "bench/report/result.h"

namespace dvbench::cli {

struct Study;

enum class Format : std::uint8_t {
  kText,
  kJson,
  kCsv,
  kHtml,
  kBenchmarkJson,
  kMarkdown,
  kEdges,
  kGraphml,
  kDot,
};

// --format and --out.
class OutputOptions {
 public:
  // The first is the default.
  explicit OutputOptions(std::vector<Format> formats) : formats_(std::move(formats)) {}

  void declare(Options& options);
  // Before the work, so that a bad path wastes none. Throws Error.
  void open(FileRoles& files);

  Format format() const { return format_.value(); }
  const OutputFile& file() const { return file_.value(); }
  bool colour() const;

  // In whichever format was chosen.
  void write(const report::Result& result) const;
  // The same, and a page gets a replay of the run.
  void write(const Study& study) const;
  // Notes it if the replay was left out.
  void write_page(report::Json result, report::Json replay = {}) const;

 private:
  Format format_by_extension() const;

  std::vector<Format> formats_;
  std::optional<Format> format_;
  std::string path_ = "-";
  std::optional<OutputFile> file_;
};

// The formats that OutputOptions::write knows.
std::vector<Format> result_formats();

}  // namespace dvbench::cli
