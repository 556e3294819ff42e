#include "engine/rounds/schedule/assemble.h"

#include <algorithm>
#include <numeric>

namespace dvbench::rounds {
namespace {

Execution execution_of(const Plan& plan, const Tally& tally, double seconds) {
  return {.isa = plan.rules.isa,
          .kernel = plan.kernel,
          .lane_bits = 8 * lane_bytes(plan.rules.infinity),
          .tile_width = plan.tile_width(plan.rules.narrow),
          .threads = plan.threads,
          .estimated_memory = plan.estimated_memory,
          .relaxations = tally.relaxations,
          .seconds = seconds};
}

// Figures that only some destinations have would mislead.
Figures recorded(Figures figures, const Progress& progress) {
  for (const FigureTraits& figure : kFigureTable) {
    if (!is_recorded(figure, progress.figures_version)) figures.*figure.member = 0;
  }
  return figures;
}

std::vector<DestinationFigures> join_parts(std::vector<DestinationFigures> parts,
                                           const Progress& progress) {
  std::sort(parts.begin(), parts.end(),
            [](const auto& a, const auto& b) { return a.destination < b.destination; });
  std::vector<DestinationFigures> whole;
  for (const DestinationFigures& part : parts) {
    if (whole.empty() || whole.back().destination != part.destination) {
      whole.push_back({{}, part.destination});
    }
    whole.back().include(recorded(part, progress));
    whole.back().messages += part.messages;
  }
  return whole;
}

PhaseResult phase_result(const Progress& progress, std::size_t slot) {
  const Detail& detail = progress.tally.details[slot];
  PhaseResult phase{recorded(progress.tally.outcomes[slot], progress)};
  phase.counting_toward = detail.counting_toward;
  phase.series = detail.series;
  phase.series.resize(phase.rounds);
  if (progress.figures_version == 1) {
    for (RoundFigures& round : phase.series) round.undelivered = 0;
  }
  phase.by_destination = join_parts(detail.by_destination, progress);
  return phase;
}

void set_messages(PhaseResult& phase, const std::vector<std::uint64_t>& by_round) {
  phase.messages = std::accumulate(by_round.begin(), by_round.end(), std::uint64_t{0});
  for (std::size_t round = 0; round < by_round.size(); ++round) {
    phase.series[round].messages = by_round[round];
  }
}

// Gives each policy the wall time less the other policies' share of it.
void share_out_seconds(const Plan& plan, const Tally& tally, RunResult& result) {
  const auto cold = static_cast<double>(tally.details.front().nanoseconds) + 1;
  std::vector<double> later(result.runs.size());
  for (std::size_t slot = plan.slot(1, 0); slot < tally.details.size(); ++slot) {
    later[slot % later.size()] += static_cast<double>(tally.details[slot].nanoseconds);
  }
  const double all = std::accumulate(later.begin(), later.end(), cold);
  for (std::size_t policy = 0; policy < later.size(); ++policy) {
    result.runs[policy].seconds = result.execution.seconds * (cold + later[policy]) / all;
  }
}

}  // namespace

RunResult assemble_run(const Plan& plan, Progress& progress, double seconds) {
  const Tally& tally = progress.tally;
  RunResult result{.infinity = plan.rules.infinity,
                   .execution = execution_of(plan, tally, seconds),
                   .figures_version = progress.figures_version};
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
      PhaseResult& phase = run.phases.emplace_back(phase_result(progress, slot));
      phase.beyond_infinity = plan.connected_routes[step] - phase.reachable;
      ChangeRecord& record = progress.records.of(step, policy);
      if (!record.covers(phase.rounds)) continue;
      if (step > 0 || policy == 0)
        messages = record.messages(phase.rounds, live_links, plan.rules.isa);
      set_messages(phase, messages);
    }
  }
  share_out_seconds(plan, tally, result);
  return result;
}

SweepResult assemble_sweep(const Plan& plan, const Progress& progress, double seconds) {
  const Tally& tally = progress.tally;
  SweepResult result{.infinity = plan.rules.infinity,
                     .execution = execution_of(plan, tally, seconds),
                     .figures_version = progress.figures_version};
  result.connected_routes = plan.connected_routes.back();
  result.rows.reserve(tally.outcomes.size());
  for (std::size_t step = 0; step < plan.steps(); ++step) {
    for (std::size_t policy = 0; policy < plan.options.policies.size(); ++policy) {
      const Outcome& outcome = tally.outcomes[plan.slot(step, policy)];
      result.rows.push_back({outcome.gave_up ? Figures{} : recorded(outcome, progress),
                             (*plan.failures)[step].events.front(), plan.options.policies[policy],
                             !outcome.gave_up});
    }
  }
  return result;
}

}  // namespace dvbench::rounds
