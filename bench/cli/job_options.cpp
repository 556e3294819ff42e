#include "bench/cli/job_options.h"

#include <fmt/core.h>

#include <limits>

#include "bench/cli/console.h"
#include "bench/cli/progress.h"
#include "bench/cli/values.h"
#include "generators/formats/event_reader.h"

namespace dvbench::cli {

void JobOptions::declare(Options& options) {
  options
      .add("--repeat", "N", "Simulate N times, and give the median time and the spread",
           [this](const std::string& text) { repeat_ = parse_as(text, 1U, 100'000U); })
      .recorded = false;
  options
      .add("--checkpoint", "FILE", "Save progress here, and resume from it if it exists",
           [this](const std::string& path) { path_ = path; })
      .recorded = false;
  options
      .add("--checkpoint-every", "S", "How often, in seconds or with a unit (default 10)",
           [this](const std::string& text) { interval_ = parse_seconds(text); })
      .recorded = false;
}

void JobOptions::open(FileRoles& files) {
  if (!path_) return;
  if (repeat_ > 1) throw Error("--repeat times whole runs, so it cannot go with --checkpoint");
  files.writes(*path_, "--checkpoint");
  checkpoint_.emplace(*path_);
}

void JobOptions::work_with_checkpoint(Job& job, Crew& crew) const {
  try {
    const Progress progress("simulating");
    while (!job.done()) {
      crew.work(job, interval_);
      checkpoint_->save(job);
    }
  } catch (const Interrupted&) {
    checkpoint_->save(job);
    print_note(
        fmt::format("progress is saved in {}; the same command resumes", checkpoint_->path()));
    throw;
  }
}

void JobOptions::carry_out(const Assignment& assignment, Crew& crew,
                           report::RoundSettings& settings, report::Result& result,
                           const std::function<double(const Job&)>& collect) const {
  settings.options = assignment.options;
  settings.ranks = crew.size();
  for (unsigned repetition = 0; repetition < repeat_; ++repetition) {
    const double processor_before = processor_seconds();
    Job job = crew.start(assignment);
    if (checkpoint_) {
      settings.resumed = checkpoint_->resume(job);
      if (settings.resumed) print_note("resuming from " + checkpoint_->path());
      const GracefulStop until_saved;
      work_with_checkpoint(job, crew);
    } else {
      const Progress progress(repeat_ == 1 ? "simulating"
                                           : fmt::format("run {} of {}", repetition + 1, repeat_));
      crew.work(job, std::numeric_limits<double>::infinity());
    }
    throw_if_stopped(&process_control());
    settings.rank_loads = crew.loads();
    const double seconds = collect(job);
    result.timings.push_back({seconds, processor_seconds() - processor_before});
  }
}

}  // namespace dvbench::cli
