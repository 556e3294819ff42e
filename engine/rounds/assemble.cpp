#include "engine/rounds/assemble.h"

#include <algorithm>
#include <numeric>

namespace dvbench::rounds {
namespace {

Execution execution_of(const Plan& plan, const Tally& tally) {
  const bool narrow = plan.rules.narrow;
  return {.isa = plan.rules.isa,
          .kernel = plan.on_bits ? Kernel::kBits : Kernel::kLanes,
          .lane_bits = 8 * lane_bytes(plan.rules.infinity),
          .tile_width = plan.on_bits ? bit_tile_width(narrow) : lane_tile_width(narrow),
          .threads = plan.threads,
          .estimated_memory = plan.estimated_memory,
          .relaxations = tally.relaxations};
}

PhaseResult phase_result(const Outcome& outcome, const Detail& detail) {
  PhaseResult phase{outcome};
  phase.counting_toward = detail.counting_toward;
  phase.series = detail.series;
  phase.series.resize(phase.rounds);
  phase.by_destination = detail.by_destination;
  std::sort(phase.by_destination.begin(), phase.by_destination.end(),
            [](const auto& a, const auto& b) { return a.destination < b.destination; });
  return phase;
}

void set_messages(PhaseResult& phase, const std::vector<std::uint64_t>& by_round) {
  phase.messages = std::accumulate(by_round.begin(), by_round.end(), std::uint64_t{0});
  for (std::size_t round = 0; round < by_round.size(); ++round) {
    phase.series[round].messages = by_round[round];
  }
}

}  // namespace

RunResult assemble_run(const Plan& plan, const Tally& tally, ChangeRecords& records) {
  RunResult result{.infinity = plan.rules.infinity, .execution = execution_of(plan, tally)};
  for (const Policy policy : plan.options.policies) result.runs.push_back({policy});
  std::vector<Cost> link_cost = plan.layout.cost;
  std::vector<std::uint32_t> live_links = plan.layout.live_links;
  std::vector<std::uint64_t> messages;
  for (std::size_t step = 0; step < plan.steps(); ++step) {
    for (const Disturbance::ArcChange& change : plan.disturbances[step].arcs) {
      change.apply(link_cost, live_links);
    }
    for (std::size_t policy = 0; policy < result.runs.size(); ++policy) {
      PolicyResult& run = result.runs[policy];
      const std::size_t slot = plan.slot(step, policy);
      run.converged = run.converged && !tally.outcomes[slot].gave_up;
      if (!run.converged) continue;
      PhaseResult& phase =
          run.phases.emplace_back(phase_result(tally.outcomes[slot], tally.details[slot]));
      phase.beyond_infinity = plan.connected_routes[step] - phase.reachable;
      ChangeRecord& record = records.of(step, policy);
      if (!record.covers(phase.rounds)) continue;
      if (step > 0 || policy == 0) messages = record.messages(phase.rounds, live_links);
      set_messages(phase, messages);
    }
  }
  return result;
}

SweepResult assemble_sweep(const Plan& plan, const Tally& tally) {
  SweepResult result{.infinity = plan.rules.infinity, .execution = execution_of(plan, tally)};
  result.connected_routes = plan.connected_routes.front();
  result.rows.reserve(tally.outcomes.size());
  for (std::size_t step = 0; step < plan.steps(); ++step) {
    for (std::size_t policy = 0; policy < plan.options.policies.size(); ++policy) {
      const Outcome& outcome = tally.outcomes[plan.slot(step, policy)];
      result.rows.push_back({outcome.gave_up ? Figures{} : Figures(outcome), (*plan.failures)[step],
                             plan.options.policies[policy], !outcome.gave_up});
    }
  }
  return result;
}

void share_out_seconds(const Plan& plan, const Tally& tally, double seconds, RunResult& result) {
  const auto cold = static_cast<double>(tally.details.front().nanoseconds) + 1;
  std::vector<double> later(result.runs.size());
  for (std::size_t slot = plan.slot(1, 0); slot < tally.details.size(); ++slot) {
    later[slot % later.size()] += static_cast<double>(tally.details[slot].nanoseconds);
  }
  const double all = std::accumulate(later.begin(), later.end(), cold);
  for (std::size_t policy = 0; policy < later.size(); ++policy) {
    result.runs[policy].seconds = seconds * (cold + later[policy]) / all;
  }
  result.execution.seconds = seconds;
}

}  // namespace dvbench::rounds
