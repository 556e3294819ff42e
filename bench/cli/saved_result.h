#pragma once

#include <string>
#include <utility>
#include <vector>

#include "bench/cli/options.h"
#include "bench/report/json.h"

namespace dvbench::cli {

// A result that was saved as JSON, and the ways to repeat it.
class SavedResult {
 public:
  // Throws Error if the file is no result.
  explicit SavedResult(const std::string& path);

  const report::Json& json() const { return json_; }
  report::Json take_json() && { return std::move(json_); }

  // The arguments that repeat it, from the command's name on. A file can hold anything, so this
  // throws Error unless they are a simulation with only such options as a result records.
  std::vector<std::string> command() const;
  // The folder from which that command finds its input file: this one (as an empty path) or else
  // the result's own. Throws Error if the file has gone, or was standard input.
  std::string folder() const;

  // Where its input file is now, unchanged; empty if it had none. Throws Error with the reason.
  std::string unchanged_input() const;
  // Gives `options` their part of the command, with `input` as --input. Throws as command() does.
  void apply_command(Options& options, const std::string& input) const;

 private:
  // Each option of the command, by name, with its value.
  std::vector<std::pair<std::string, std::string>> parse_command() const;
  // As the run was given it; empty if it had none.
  std::string input_path() const;

  std::string path_;
  report::Json json_;
};

}  // namespace dvbench::cli
