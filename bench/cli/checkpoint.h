#pragma once

#include <cstdint>
#include <string>

#include "bench/cli/output_file.h"
#include "engine/rounds/job.h"

namespace dvbench::cli {

// A job's progress in a file. docs/scale.md gives the format.
class Checkpoint {
 public:
  static constexpr std::uint32_t kVersion = 1;

  // Throws Error if the file could not be written.
  explicit Checkpoint(const std::string& path);

  // Returns whether there was a file to resume from. Throws Error, and leaves the file as it is, if
  // it is damaged or belongs to another job.
  bool resume(Job& job) const;
  void save(const Job& job) const;

  const std::string& path() const { return file_.path(); }

 private:
  OutputFile file_;
};

}  // namespace dvbench::cli
