#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/rounds/options.h"
#include "engine/rounds/results.h"
#include "engine/rounds/tables.h"
#include "engine/scenario.h"

namespace dvbench {

// One of several processes that divide a call of Job::work between them.
struct Share {
  bool leads = true;  // exactly one does; all work is in batches, so it takes no more
  // The number of a batch to do. Over all processes and threads it must give 0, 1, 2 and so on,
  // each at most once. If it is empty, this process does them all.
  std::function<std::size_t()> claim;
};

// A run or a sweep that can be paused, saved, and shared between processes. For one in a single
// piece, see simulate.h. It keeps the scenario alive.
class Job {
 public:
  // Each throws Error on bad options, and if the memory allowed cannot suffice.
  static Job for_run(const Scenario& scenario, const RunOptions& options,
                     TableVisitor visitor = {});
  // Each failure is a fail-link or a fail-router.
  static Job for_sweep(const Scenario& scenario, std::vector<Event> failures,
                       const RunOptions& options);
  // Each failure has one or more events of any kind. Both sweeps start after the last phase.
  static Job for_sweep_after(const Scenario& scenario, std::vector<Phase> failures,
                             const RunOptions& options);
  Job(Job&& other) noexcept;
  ~Job();

  // Simulates this share of the unfinished destinations, but starts no further batch of them after
  // `seconds`. Throws Interrupted on Control::stop; what was finished by then is kept.
  void work(double seconds = std::numeric_limits<double>::infinity(), const Share& share = {});
  bool done() const;
  unsigned threads() const;

  // Differs between jobs whose figures could differ, whatever their threads, kernel and tiles.
  std::uint64_t fingerprint() const;
  // The figures of what this job has finished or merged.
  std::string save() const;
  // Continues from a `save`. Throws Error, and changes nothing, if that is damaged or has another
  // fingerprint. A save of version 1.0 holds no fingerprint, so only its caller can check that.
  void resume(std::string_view saved);

  // Between calls of `work`, each other process hands over its new figures, and one merges them.
  // That one then tells the others which destinations are finished, so that their shares agree.
  std::string hand_over();
  void merge(std::string_view handed_over);
  std::string finished() const;
  void set_finished(std::string_view finished);

  // Once it is done, whichever fits the job.
  RunResult run_result() const;
  SweepResult sweep_result() const;

 private:
  struct State;
  explicit Job(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace dvbench
