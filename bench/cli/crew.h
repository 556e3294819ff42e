#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bench/cli/machine.h"
#include "engine/rounds/job.h"

namespace dvbench::cli {

// All that is needed to make a job.
struct Assignment {
  const Scenario& scenario;
  std::optional<std::vector<Event>> failures;  // of a sweep
  RunOptions options;

  Job make_job() const {
    return failures ? Job::for_sweep(scenario, *failures, options)
                    : Job::for_run(scenario, options);
  }
};

// The processes that share a job. This one works alone; dvbench-mpi brings a crew of ranks.
class Crew {
 public:
  virtual ~Crew() = default;

  virtual unsigned size() const { return 1; }
  // This process's part of the machine's free memory.
  virtual std::uint64_t memory() const { return free_memory(); }
  virtual Job start(const Assignment& assignment) { return assignment.make_job(); }
  // As Job::work. Afterwards `job` holds everyone's figures, even if this throws Interrupted.
  virtual void work(Job& job, double seconds) { job.work(seconds); }
  // Of the latest job.
  virtual std::vector<report::RankLoad> loads() const { return {}; }
};

}  // namespace dvbench::cli
