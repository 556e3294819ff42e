#pragma once

#include <string>
#include <vector>

#include "bench/report/json.h"

namespace dvbench::cli {

// A result that was saved as JSON, and the way to repeat it.
class SavedResult {
 public:
  // Throws Error if the file is no result.
  explicit SavedResult(const std::string& path);

  const report::Json& json() const { return json_; }

  // The arguments that repeat it, from the command's name on. A file can hold anything, so this
  // throws Error unless they are a simulation with only such options as a result records.
  std::vector<std::string> command() const;

  // The folder from which the command finds its input file: this one (as an empty path) or else the
  // result's own. Throws Error if the file has gone, or was standard input.
  std::string folder() const;

 private:
  std::string path_;
  report::Json json_;
};

}  // namespace dvbench::cli
