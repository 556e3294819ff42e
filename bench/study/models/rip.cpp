#include <utility>

#include "bench/study/analysis/verdict.h"
#include "bench/study/models/models.h"
#include "engine/rip/sweep.h"
#include "engine/rip/verify.h"

namespace dvbench::study {
namespace {

PolicyRun run_of(const rip::Run& simulated, Performance& performance) {
  PolicyRun run{simulated.policy};
  for (const rip::Trial& trial : simulated.trials) {
    run.trials.push_back(trial_of(trial.phases));
    run.trials.back().seed = trial.seed;
    run.trials.back().seconds = trial.seconds;
    for (const rip::PhaseFigures& phase : trial.phases) {
      performance.simulated_seconds += phase.duration_seconds;
    }
  }
  return run;
}

Record median_row(const PolicyRun& run) {
  const PhaseTrials trials(run, 0);
  Record row{&rip_figures()};
  for (const std::string_view name : row.figures->names) {
    row.values.push_back(trials.records().empty() ? Unknown() : trials.median(name));
  }
  if (trials.ending_in(Ending::kSettled) < run.trials.size()) row.ending = Ending::kUnsettled;
  return row;
}

void take_rip_sweep(const rip::SweepResult& simulated, Result& result) {
  take_rip_runs(simulated.base, result);
  Sweep& sweep = *result.sweep;
  const std::vector<PolicyRun> before = std::exchange(result.runs, {});
  sweep.connected_routes = before.front().trials.front().phases.back().count("reachable");
  for (const std::vector<rip::Run>& failure : simulated.failures) {
    for (const rip::Run& run : failure) {
      sweep.rows.push_back(median_row(sweep.trials.emplace_back(run_of(run, result.performance))));
    }
  }
}

}  // namespace

void take_rip_runs(const rip::Result& simulated, Result& result) {
  result.infinity = simulated.infinity;
  result.rip_options.until = simulated.until;
  result.performance.isa = simulated.isa;
  result.performance.threads = simulated.threads;
  result.performance.estimated_memory = simulated.estimated_memory;
  result.performance.seconds = simulated.seconds;
  for (const rip::Run& run : simulated.runs) result.runs.push_back(run_of(run, result.performance));
}

void simulate_rip(const Spec& spec, Setup& setup, const Context& context) {
  Result& result = setup.result;
  const rip::Options& options = result.rip_options;
  {
    const Activity activity(context, "simulating");
    const double processor_before = processor_seconds();
    if (result.sweep) {
      take_rip_sweep(rip::sweep(setup.scenario, result.sweep->failures, options), result);
    } else {
      take_rip_runs(rip::simulate(setup.scenario, options), result);
    }
    result.performance.timings = {
        {result.performance.seconds, processor_seconds() - processor_before}};
  }
  if (!context.one_of_many) result.performance.peak_memory = peak_memory();
  if (!spec.wanted.verify) return;
  const Activity activity(context, "verifying");
  result.verification = result.sweep ? rip::verify(setup.scenario, result.sweep->failures, options)
                                     : rip::verify(setup.scenario, options);
}

}  // namespace dvbench::study
