#pragma once

#include <functional>
#include <optional>
#include <string>

#include "bench/cli/checkpoint.h"
#include "bench/cli/crew.h"
#include "bench/cli/options.h"
#include "bench/report/result.h"

namespace dvbench::cli {

// How a job of the round model is carried out: --repeat and --checkpoint.
class JobOptions {
 public:
  void declare(Options& options);
  // Before the work. Throws Error.
  void open(FileRoles& files);

  // Works the job to its end, as often as asked, and fills in `settings` and the result's timings.
  // `collect` takes a finished job's result, and returns the seconds that it reports.
  void carry_out(const Assignment& assignment, Crew& crew, report::RoundSettings& settings,
                 report::Result& result, const std::function<double(const Job&)>& collect) const;

 private:
  void work_with_checkpoint(Job& job, Crew& crew) const;

  unsigned repeat_ = 1;
  std::optional<std::string> path_;
  double interval_ = 10;
  std::optional<Checkpoint> checkpoint_;
};

}  // namespace dvbench::cli
