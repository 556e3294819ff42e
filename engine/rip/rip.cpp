#include "engine/rip/rip.h"

#include <algorithm>

#include "engine/rip/simulation/plan.h"
#include "engine/rip/simulation/simulation.h"

namespace dvbench::rip {

Time next_phase_time(const Scenario& scenario, std::size_t phase, Time origin, Time now) {
  if (phase + 1 == scenario.phases().size()) return kNever;
  const std::optional<double> at = scenario.phases()[phase + 1].at_seconds;
  return at ? std::max(now, origin + from_seconds(*at)) : kNever;
}

std::uint64_t memory_need(const Scenario& scenario, const Options& options) {
  return least_memory(scenario, {}, options);
}

void check(const Scenario& scenario, const Options& options) { check_plan(scenario, {}, options); }

Result simulate(const Scenario& scenario, const Options& options, const Hooks& hooks) {
  const Plan plan(scenario, {}, options, hooks);
  Result result{.runs = plan.empty_runs()};
  const auto run_trial = [&](std::size_t index) {
    const PhaseId id{index / options.trials, static_cast<std::uint32_t>(index % options.trials)};
    Trial& trial = result.runs[id.run].trials[id.trial];
    trial = Simulation(plan, id).run_scenario(std::nullopt, Series::kKept);
  };
  const std::size_t trials = result.runs.size() * options.trials;
  plan.execute(trials, trials * scenario.phases().size(), run_trial, result);
  return result;
}

}  // namespace dvbench::rip
