#pragma once

// What a front end brings to a study, beside the Spec. Every part may be left out.

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/study/result.h"
#include "engine/rounds/job.h"

namespace dvbench::study {

struct LoadedNetwork;

// All that is needed to make a job of the round model.
struct JobRequest {
  const Scenario& scenario;
  std::vector<Phase> failures;  // of a sweep; none for a run
  RunOptions options;

  Job make_job() const;
};

// Carries out jobs. This one does so on the threads of this process; dvbench-mpi's uses its ranks.
class Executor {
 public:
  virtual ~Executor() = default;

  virtual unsigned ranks() const { return 1; }
  // This process's part of the machine's free memory.
  virtual std::uint64_t memory() const { return free_memory(); }
  // For a spec that gives no number of threads; 0 leaves it to each rank.
  virtual unsigned threads() const { return usable_cores(); }
  virtual Job start(const JobRequest& request) { return request.make_job(); }
  // As Job::work. Afterwards `job` holds every rank's figures, even if this throws Interrupted.
  virtual void work(Job& job, double seconds) { job.work(seconds); }
  // Of the latest job.
  virtual std::vector<RankLoad> loads() const { return {}; }
};

struct Context {
  Control* control = nullptr;  // shows progress, and stops the work
  Executor* executor = nullptr;

  // Notes name options as errors do; see spell_options.
  std::function<void(std::string_view)> on_note;
  // Says what `control` now reports on, such as "verifying". Empty when that is over.
  std::function<void(std::string_view)> on_activity;
  // A study of many runs gives its result so far, from time to time and when it is cut short.
  std::function<void(const Result&)> on_partial_result;

  // The recorded options but the events, as the user wrote them, for the result's command.
  std::optional<std::vector<std::string>> arguments;
  // Where the spec's input file is, if it has moved.
  std::optional<std::string> input_path;
  // Or what load_network gave for that file earlier, so that it is not read again.
  const LoadedNetwork* loaded_input = nullptr;
  // For the temporary file behind a result's tables; by default the system's.
  std::optional<std::filesystem::path> scratch_folder;
  // Whether all of the process's memory counts against the study's limit.
  bool owns_process = false;
  // Whether this is one run of an ensemble, which alone records a command and the peak of memory.
  bool one_of_many = false;

  void note(std::string_view text) const {
    if (on_note) on_note(text);
  }
};

// The context's, or else one that works alone.
Executor& executor_of(const Context& context);

// Announces a stretch of work for as long as it exists.
class Activity {
 public:
  Activity(const Context& context, std::string_view name);
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;
  ~Activity();

 private:
  const Context& context_;
};

}  // namespace dvbench::study
