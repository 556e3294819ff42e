#pragma once

#include <functional>
#include <optional>
#include <string>

#include "bench/cli/options/options.h"
#include "bench/output/formats.h"
#include "bench/study/system/output_file.h"

namespace dvbench::cli {

// --format and --out.
class OutputOptions {
 public:
  explicit OutputOptions(output::Formats formats) : formats_(std::move(formats)) {}

  void declare(Options& options);
  // Before the work, so that a bad path wastes none. Throws Error.
  void open(study::FileRoles& files);

  const output::Format& format() const { return *format_; }
  bool is(const output::Format& format) const { return format_ == &format; }
  bool is_stream() const { return file_->is_stream(); }
  output::Style style() const;

  void write(const std::function<void(std::ostream&)>& writer) const;
  void write(const study::Result& result) const;

 private:
  output::Formats formats_;
  const output::Format* format_ = nullptr;
  std::string path_ = "-";
  std::optional<study::OutputFile> file_;
};

// Says so if a page was to have a replay, and has none.
void note_omitted(const std::optional<study::Replay>& replay);

}  // namespace dvbench::cli
