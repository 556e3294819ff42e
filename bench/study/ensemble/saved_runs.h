#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "bench/study/context.h"
#include "bench/study/models/checkpoint.h"

namespace dvbench::study {

// The checkpoint of a study of many runs, which holds those that have finished. If the spec names
// no checkpoint, it holds nothing and saves nothing.
class SavedRuns {
 public:
  // `begun` is the study's result before any run. Throws Error if the file could not be written,
  // is damaged, or is another study's.
  SavedRuns(const Spec& spec, const Result& begun, const Context& context);

  // What the file held, once.
  std::vector<RunDigest> take_runs() { return std::move(runs_); }
  double earlier_seconds() const { return earlier_seconds_; }

  void save(const std::vector<RunDigest>& runs, double seconds) const;
  // Says what becomes of the finished runs of a study that was interrupted.
  void note_interruption(const Context& context) const;

 private:
  void load(std::string_view lines, const FigureSet& figures);

  std::optional<Checkpoint> checkpoint_;
  std::uint64_t fingerprint_ = 0;
  std::vector<RunDigest> runs_;
  double earlier_seconds_ = 0;
};

}  // namespace dvbench::study
