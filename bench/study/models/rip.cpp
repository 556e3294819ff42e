#include "engine/rip/rip.h"

#include "bench/study/models/models.h"
#include "engine/rip/verify.h"

namespace dvbench::study {

void take_rip_runs(const rip::Result& simulated, Result& result) {
  result.infinity = simulated.infinity;
  result.rip_options.until = simulated.until;
  result.performance.isa = simulated.isa;
  result.performance.threads = simulated.threads;
  result.performance.estimated_memory = simulated.estimated_memory;
  result.performance.seconds = simulated.seconds;
  for (const rip::Run& run : simulated.runs) {
    std::vector<Trial>& trials = result.runs.emplace_back(PolicyRun{run.policy}).trials;
    for (const rip::Trial& trial : run.trials) {
      trials.push_back(trial_of(trial.phases));
      trials.back().seed = trial.seed;
      trials.back().seconds = trial.seconds;
      result.performance.simulated_seconds +=
          trial.phases.back().start_seconds + trial.phases.back().duration_seconds;
    }
  }
}

void simulate_rip(const Spec& spec, Setup& setup, const Context& context) {
  Result& result = setup.result;
  {
    const Activity activity(context, "simulating");
    const double processor_before = processor_seconds();
    take_rip_runs(rip::simulate(setup.scenario, result.rip_options), result);
    result.performance.timings = {
        {result.performance.seconds, processor_seconds() - processor_before}};
  }
  result.performance.peak_memory = peak_memory();
  if (spec.wanted.verify) {
    const Activity activity(context, "verifying");
    result.verification = rip::verify(setup.scenario, result.rip_options);
  }
}

}  // namespace dvbench::study
