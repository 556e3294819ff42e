#include "bench/cli/options/output_options.h"

#include <fmt/core.h>
#include <unistd.h>

#include "bench/cli/system/console.h"
#include "engine/error.h"

namespace dvbench::cli {

void OutputOptions::declare(Options& options) {
  options.group("Output");
  options
      .choice("--format", "FORMAT",
              fmt::format("By the extension of --out, or else {}", formats_.front()->name),
              output::names_of(formats_), [this](std::size_t index) { format_ = formats_[index]; })
      .recorded = false;
  options
      .add("--out", "FILE", "Write here in place of standard output",
           [this](const std::string& path) { path_ = path; })
      .recorded = false;
}

void OutputOptions::open(study::FileRoles& files) {
  files.writes(path_, path_ == "-" ? "the result" : "--out");
  file_.emplace(path_, "--out");
  if (format_ == nullptr) format_ = &output::format_by_extension(path_, formats_);
  if (is(output::kHtml) && path_ == "-" && isatty(STDOUT_FILENO) != 0) {
    throw Error("a page is for a browser, not a terminal; add --out FILE.html");
  }
}

output::Style OutputOptions::style() const {
  return {.colour = file_->is_standard_output() && takes_colour(STDOUT_FILENO)};
}

void OutputOptions::write(const std::function<void(std::ostream&)>& writer) const {
  // Text escapes users' words itself, and has control characters of its own for colour.
  is(output::kText) ? file_->replace(writer) : write_guarding_terminal(*file_, writer);
}

void OutputOptions::write(const study::Result& result) const {
  note_omitted(result.replay);
  write([&](std::ostream& out) { format_->write(out, result, style()); });
}

void note_omitted(const std::optional<study::Replay>& replay) {
  if (replay && !replay->omitted.empty()) print_note("the page has no replay: " + replay->omitted);
}

}  // namespace dvbench::cli
