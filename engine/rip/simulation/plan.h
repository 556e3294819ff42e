#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "engine/rip/rip.h"

namespace dvbench::rip {

// What each phase adds to Control::done.
inline constexpr std::uint64_t kProgressPerPhase = 1000;

// The bytes for the results and one simulation at a time.
std::uint64_t least_memory(const Scenario& scenario, std::span<const Phase> failures,
                           const Options& options);

// Throws Error if the input is wrong, or least_memory() is more than is allowed.
void check_plan(const Scenario& scenario, std::span<const Phase> failures, const Options& options);

// What the simulations of one run or sweep share: the options with nothing left to a default, the
// threads and the memory. A run has no failures. The arguments must outlive it.
class Plan {
 public:
  // Calls check_plan() first. The scenario must be ready for the failures.
  Plan(const Scenario& scenario, std::span<const Phase> failures, const Options& options,
       const Hooks& hooks);

  const Scenario& scenario() const { return scenario_; }
  const Hooks& hooks() const { return hooks_; }
  // With infinity, the time limit, the instruction set and the threads set.
  const Options& options() const { return options_; }
  // Whether each simulation has room for a copy of itself, to return to after a failure.
  bool keeps_snapshots() const { return copies_ == 2; }

  // Every policy and trial, with no phases yet.
  std::vector<Run> empty_runs() const;
  // Calls task(0) to task(tasks - 1) side by side. Together they run `phases` phases. Fills in
  // all of the result but its runs.
  void execute(std::size_t tasks, std::uint64_t phases,
               const std::function<void(std::size_t)>& task, Result& result) const;

  // Two things grow with simulated time, so no estimate covers them. Both throw Error once the
  // memory is used up.
  void check_in_flight(std::uint64_t bytes) const;
  void keep_series(const PhaseFigures& figures) const;

 private:
  const Scenario& scenario_;
  const Hooks& hooks_;
  Options options_;
  std::uint64_t simulation_bytes_ = 0;
  std::uint64_t result_bytes_ = 0;
  unsigned copies_ = 1;
  mutable std::atomic<std::uint64_t> series_bytes_{0};
};

}  // namespace dvbench::rip
