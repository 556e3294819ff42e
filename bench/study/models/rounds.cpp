#include <fmt/core.h>

#include <limits>

#include "bench/study/analysis/statistics.h"
#include "bench/study/models/checkpoint.h"
#include "bench/study/models/models.h"
#include "engine/rounds/verify.h"

namespace dvbench::study {
namespace {

// Returns whether it resumed.
bool work_with_checkpoint(Job& job, const Resources& resources, const Context& context) {
  const Checkpoint checkpoint(*resources.checkpoint);
  const std::uint64_t fingerprint = job.fingerprint();
  const bool resumed = checkpoint.resume(fingerprint, std::bind_front(&Job::resume, &job));
  if (resumed) context.note("resuming from " + checkpoint.path());
  bool interrupted = false;
  for (const Activity activity(context, "simulating"); !job.done() && !interrupted;) {
    try {
      executor_of(context).work(job,
                                resources.checkpoint_every.value_or(Checkpoint::kUsualInterval));
    } catch (const Interrupted&) {
      interrupted = true;
    }
    checkpoint.save(fingerprint, job.save());
  }
  if (!interrupted) return resumed;
  context.note(fmt::format("progress is saved in {}; the same command resumes", checkpoint.path()));
  throw Interrupted();
}

// Works the job to its end, as often as the spec asks, and gives the last outcome.
template <typename Outcome>
Outcome carry_out(const Spec& spec, Setup& setup, const Context& context,
                  Outcome (Job::*outcome_of)() const) {
  Result& result = setup.result;
  Performance& performance = result.performance;
  Executor& executor = executor_of(context);
  const JobRequest request{setup.scenario,
                           result.sweep ? result.sweep->failures : std::vector<Phase>(),
                           result.round_options};
  const unsigned repeat = spec.rounds.repeat.value_or(1);
  Outcome outcome;
  for (unsigned number = 1; number <= repeat; ++number) {
    const double processor_before = processor_seconds();
    Job job = executor.start(request);
    if (spec.resources.checkpoint) {
      performance.resumed = work_with_checkpoint(job, spec.resources, context);
    } else {
      const Activity activity(
          context, repeat == 1 ? "simulating" : fmt::format("run {} of {}", number, repeat));
      executor.work(job, std::numeric_limits<double>::infinity());
    }
    throw_if_stopped(context.control);
    outcome = (job.*outcome_of)();
    performance.timings.push_back(
        {outcome.execution.seconds, processor_seconds() - processor_before});
  }
  static_cast<Execution&>(performance) = outcome.execution;
  performance.seconds = median(result.repeated_seconds());
  if (!context.one_of_many) performance.peak_memory = peak_memory();
  performance.ranks = executor.ranks();
  performance.rank_loads = executor.loads();
  performance.figures_version = outcome.figures_version;
  result.infinity = outcome.infinity;
  // What simulates again has no use for them.
  result.round_options.by_destination = false;
  return outcome;
}

void run_rounds(const Spec& spec, Setup& setup, const Context& context) {
  Result& result = setup.result;
  RunResult outcome = carry_out(spec, setup, context, &Job::run_result);
  if (spec.wanted.verify) {
    const Activity activity(context, "verifying");
    result.verification = verify(setup.scenario, result.round_options, outcome);
  }
  const double to_median = result.performance.seconds / outcome.execution.seconds;
  for (PolicyResult& run : outcome.runs) {
    Trial& trial = result.runs.emplace_back(PolicyRun{run.policy}).trials.emplace_back();
    trial.seed = seed_of(spec);
    trial.seconds = run.seconds * to_median;
    if (!run.converged) trial.given_up = run.phases.size();
    // Each goes as its record comes, since a series can be long.
    for (PhaseResult& phase : run.phases) {
      trial.phases.push_back(record_of(std::exchange(phase, {}), outcome.figures_version));
    }
  }
}

void sweep_rounds(const Spec& spec, Setup& setup, const Context& context) {
  Result& result = setup.result;
  const SweepResult outcome = carry_out(spec, setup, context, &Job::sweep_result);
  if (spec.wanted.verify) {
    const Activity activity(context, "verifying");
    result.verification =
        verify(setup.scenario, result.sweep->failures, result.round_options, outcome);
  }
  result.sweep->connected_routes = outcome.connected_routes;
  result.sweep->rows.reserve(outcome.rows.size());
  for (const FailureResult& row : outcome.rows) {
    result.sweep->rows.push_back(record_of(row, outcome.figures_version));
  }
}

}  // namespace

void simulate_rounds(const Spec& spec, Setup& setup, const Context& context) {
  setup.result.sweep ? sweep_rounds(spec, setup, context) : run_rounds(spec, setup, context);
}

}  // namespace dvbench::study
