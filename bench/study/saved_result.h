#pragma once

#include <string>
#include <utility>
#include <vector>

#include "bench/study/context.h"
#include "bench/study/json.h"

namespace dvbench::study {

// A result that was saved as JSON, and the ways to repeat it. A file can hold anything, so only
// such options are taken from it as a result records; none of those writes a file.
class SavedResult {
 public:
  // Throws Error if the file is no result.
  explicit SavedResult(const std::string& path);

  const Json& json() const { return json_; }
  Json take_json() && { return std::move(json_); }

  // Its "spec" or, in a result from before there was one, what its "command" says. Both throw Error
  // if it cannot be repeated.
  Spec spec() const;
  std::vector<std::string> command() const;

  // The folder from which the spec finds its input file: this one (as an empty path) or else the
  // result's own. Throws Error if the file has gone, or was standard input.
  std::string folder() const;
  // Runs the spec again, and gives a note if its input file has changed.
  Result repeat(Context context) const;

  // The files that may be its input: as it names it, and beside the result.
  std::vector<std::string> input_candidates() const;
  // Of a run or a comparison, whose members must have their usual types. It is omitted unless it
  // changes as many routes as the result says.
  Replay replay(Context context) const;

 private:
  // As the run was given it; empty if it had none.
  std::string input_path() const;
  // The candidate that has not changed. Throws Error with the reason.
  std::string unchanged_input() const;
  std::string input_member(const std::string& name) const;

  std::string path_;
  Json json_;
};

}  // namespace dvbench::study
