#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "bench/study/system/output_file.h"

namespace dvbench::study {

// A job's progress in a file. docs/scale.md gives the format.
class Checkpoint {
 public:
  // The one that is written. All earlier ones are read too.
  static constexpr unsigned kVersion = 2;
  static constexpr double kUsualInterval = 10;  // seconds between saves

  // Throws Error if the file could not be written.
  explicit Checkpoint(const std::string& path);

  // Gives `load` the saved progress, and returns whether there was any. Throws Error, and leaves
  // the file as it is, if it is damaged or has another job's fingerprint.
  bool resume(std::uint64_t fingerprint, const std::function<void(std::string_view)>& load) const;
  void save(std::uint64_t fingerprint, const std::string& progress) const;

  const std::string& path() const { return file_.path(); }

 private:
  OutputFile file_;
};

}  // namespace dvbench::study
