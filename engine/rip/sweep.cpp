#include "engine/rip/sweep.h"

#include <optional>
#include <utility>

#include "engine/error.h"
#include "engine/rip/simulation/plan.h"
#include "engine/rip/simulation/simulation.h"

namespace dvbench::rip {
namespace {

// Consecutive failures that share one simulation of the phases before them.
struct FailureBatch {
  std::size_t first;
  std::size_t end;
};

Scenario ready_for_sweep(const Scenario& scenario, const std::vector<Phase>& failures) {
  if (failures.empty()) throw Error("the network has nothing to fail");
  return scenario.ready_for(failures);
}

// Few batches repeat little work, and several for each thread let the threads finish together. A
// stated time decides when the phase before it ends, so a batch's failures all state the same.
std::vector<FailureBatch> batch_failures(const std::vector<Phase>& failures, const Plan& plan) {
  constexpr std::size_t kBatchesPerThread = 8;
  const Options& options = plan.options();
  const std::size_t wanted = options.threads == 1 ? 1 : kBatchesPerThread * options.threads;
  const std::size_t rows = failures.size() * options.policies.size() * options.trials;
  const std::size_t size = plan.keeps_snapshots() ? (rows + wanted - 1) / wanted : 1;
  std::vector<FailureBatch> batches;
  for (std::size_t index = 0; index < failures.size(); ++index) {
    if (batches.empty() || index - batches.back().first == size ||
        failures[index].at_seconds != failures[index - 1].at_seconds) {
      batches.push_back({index, index});
    }
    ++batches.back().end;
  }
  return batches;
}

void run_batch(const Plan& plan, const std::vector<Phase>& failures, FailureBatch batch, PhaseId id,
               SweepResult& result) {
  const bool gives_base = batch.first == 0;
  Simulation simulation(plan, id);
  Trial base = simulation.run_scenario(failures[batch.first].at_seconds,
                                       gives_base ? Series::kKept : Series::kDropped);
  const bool stopped = base.phases.back().ending == Ending::kUnsettled;
  if (gives_base) result.base.runs[id.run].trials[id.trial] = std::move(base);
  if (stopped) return;

  std::optional<Simulation::Snapshot> before_failure;
  if (batch.end - batch.first > 1) before_failure = simulation.snapshot();
  for (std::size_t index = batch.first; index < batch.end; ++index) {
    if (before_failure && index != batch.first) simulation.restore(*before_failure);
    result.failures[index][id.run].trials[id.trial] =
        simulation.run_failure(failures[index], index);
  }
}

}  // namespace

void check(const Scenario& scenario, const std::vector<Phase>& failures, const Options& options) {
  check_plan(ready_for_sweep(scenario, failures), failures, options);
}

SweepResult sweep(const Scenario& scenario, const std::vector<Phase>& failures,
                  const Options& options, const Hooks& hooks) {
  const Scenario ready = ready_for_sweep(scenario, failures);
  const Plan plan(ready, failures, options, hooks);
  SweepResult result{.base = {.runs = plan.empty_runs()}};
  result.failures.assign(failures.size(), result.base.runs);

  const std::vector<FailureBatch> batches = batch_failures(failures, plan);
  const auto run_task = [&](std::size_t index) {
    const std::size_t trial = index / batches.size();
    const PhaseId id{trial / options.trials, static_cast<std::uint32_t>(trial % options.trials)};
    run_batch(plan, failures, batches[index % batches.size()], id, result);
  };
  const std::size_t trials = options.policies.size() * options.trials;
  const std::uint64_t phases_per_trial = batches.size() * ready.phases().size() + failures.size();
  plan.execute(trials * batches.size(), trials * phases_per_trial, run_task, result.base);
  return result;
}

}  // namespace dvbench::rip
