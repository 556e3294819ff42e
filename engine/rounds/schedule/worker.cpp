#include "engine/rounds/schedule/worker.h"

#include <algorithm>
#include <utility>

#include "engine/rounds/observers/destination_counter.h"
#include "engine/rounds/schedule/cut_off_counts.h"
#include "engine/rounds/schedule/hand_over.h"
#include "engine/stopwatch.h"

namespace dvbench::rounds {
namespace {

std::span<const Place> tile_from(std::span<const Place> places, std::size_t first,
                                 std::size_t width) {
  return places.subspan(first, std::min(width, places.size() - first));
}

// Every change of a cold start leaves a route, so its entries under one policy give the others'.
void recount_entries(Policy policy, Outcome& outcome, Detail& detail) {
  const auto recount = [policy](auto& figures) {
    figures.entries = entries_of(policy, figures.entries, figures.route_changes);
  };
  recount(outcome);
  std::for_each(detail.series.begin(), detail.series.end(), recount);
  std::for_each(detail.by_destination.begin(), detail.by_destination.end(), recount);
}

// Whether the rounds that were run are also those of `other`. While no cost rises, an offer that
// leads back cannot be the lowest, so no mask matters. And silence differs from poison only between
// two routers that point at each other, which is a loop.
bool stands_for(const Convergence& run, bool any_rose, Policy other) {
  const PolicyTraits& ours = traits_of(run.policy());
  const PolicyTraits& theirs = traits_of(other);
  if (ours.loop_free || theirs.loop_free) return false;
  return !any_rose ||
         (ours.mask != Mask::kNone && theirs.mask != Mask::kNone && run.outcome.loop_rounds == 0);
}

}  // namespace

Worker::Worker(const Plan& plan, ChangeRecords& records)
    : plan_(plan), records_(records), tally_(tally_for(plan)) {
  if (plan.kernel == Kernel::kBits) bits_.emplace(plan.layout, plan.rules, plan.needs_lanes());
  if (plan.kernel == Kernel::kColumns) sparse_.emplace(plan.layout, plan.rules);
  if (plan.needs_lanes()) lanes_.emplace(plan.layout, plan.rules, plan.room());
  if (plan.uses_chains) chain_.emplace(*lanes_);
}

Tally& Worker::run(std::span<const Place> batch) {
  CutOffCounts counts(plan_);
  const std::size_t width = plan_.tile_width(plan_.rules.narrow);
  for (std::size_t first = 0; first < batch.size(); first += width) {
    run_tile(tile_from(batch, first, width), counts);
  }
  counts.finish(tally_);
  return tally_;
}

void Worker::run_tile(std::span<const Place> destinations, CutOffCounts& counts) {
  const auto go_on = [&] { plan_.is_sweep() ? run_sweep(counts) : run_later_phases(counts); };
  if (sparse_) {
    sparse_->start(destinations.front());
    run_cold_start(*sparse_);
  } else if (bits_) {
    bits_->start(destinations);
    if (!run_cold_start(*bits_) || !lanes_) return;
    const std::size_t width = lane_tile_width(plan_.rules.narrow);
    for (std::size_t lane = 0; lane < destinations.size(); lane += width) {
      lanes_->take_over(*bits_, lane, tile_from(destinations, lane, width));
      go_on();
    }
  } else {
    lanes_->start(destinations);
    if (run_cold_start(*lanes_)) go_on();
  }
}

// Once, for all policies.
bool Worker::run_cold_start(Tile& tile) {
  const std::vector<Policy>& policies = plan_.options.policies;
  const Stopwatch stopwatch;
  Convergence cold(plan_, Policy::kNone, plan_.is_sweep() ? nullptr : &records_.of(0, 0));
  std::optional<DestinationCounter> counter;
  if (plan_.options.by_destination) counter.emplace(*lanes_);
  const bool converged = cold.run(tile, [&](const Round& round) {
    if (counter) counter->add_round(cold.rounds_run(), round);
  });
  tally_.relaxations += cold.relaxations;
  if (plan_.is_sweep()) {
    if (!converged) give_up_sweep({0, policies.size()});
    return converged;
  }
  if (counter) cold.detail.by_destination = counter->figures(Policy::kNone);
  cold.detail.nanoseconds = stopwatch.nanoseconds();
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    Convergence own = cold;
    recount_entries(policies[policy], own.outcome, own.detail);
    tally_.include(plan_.slot(0, policy), own.outcome, std::move(own.detail));
  }
  return converged;
}

// Runs a phase that the lane tile has begun, on the kernels that suit it. Returns whether all its
// figures are in `phase`: it converged, and `counts` has none of them.
bool Worker::converge(Convergence& phase, CutOffCounts& counts, std::size_t slot,
                      DestinationCounter* counter) {
  if (chain_ && hand_over_to_chain(plan_, *lanes_, *chain_, phase.policy())) {
    return phase.run(*chain_);
  }
  HandOver hand_over(plan_, *lanes_);
  bool whole = true;
  const bool converged = phase.run(*lanes_, [&](const Round& round) {
    if (counter != nullptr) counter->add_round(phase.rounds_run(), round);
    const HandOver::Choice choice = hand_over.after(round, phase.rounds_run());
    if (choice.cut_off != 0) {
      counts.take(*lanes_, choice.cut_off, phase, slot);
      whole = false;
    }
    if (choice.climbing == 0) return;
    if (!climb_) climb_.emplace(*lanes_);
    climb_->start(choice.climbing, traits_of(phase.policy()).mask, choice.climb_arcs);
    phase.run(*climb_);
  });
  return converged && whole;
}

void Worker::run_later_phases(CutOffCounts& counts) {
  const std::vector<Policy>& policies = plan_.options.policies;
  const bool returns = plan_.has_later_phases() && policies.size() > 1;
  if (returns) lanes_->save();
  for (std::size_t policy = 0; policy < policies.size(); ++policy) {
    if (returns && policy > 0) lanes_->undo();
    for (std::size_t phase = 0; phase < plan_.steps(); ++phase) {
      if (phase > 0 && !run_phase(phase, policy, counts)) break;
      if (plan_.visitor) plan_.visitor(TileTables(*lanes_, policies[policy], phase));
    }
  }
}

bool Worker::run_phase(std::size_t phase, std::size_t policy, CutOffCounts& counts) {
  const Stopwatch stopwatch;
  const std::size_t slot = plan_.slot(phase, policy);
  Convergence run(plan_, plan_.options.policies[policy], &records_.of(phase, policy));
  std::optional<DestinationCounter> counter;
  if (plan_.options.by_destination) counter.emplace(*lanes_);
  lanes_->disturb(plan_.disturbances[phase], run.policy());
  converge(run, counts, slot, counter ? &*counter : nullptr);

  const LaneState& state = lanes_->state();
  for (std::size_t round = 0; round < state.outage.series.size(); ++round) {
    run.detail.series[round].undelivered = state.outage.series[round];
  }
  for (const unsigned lane : SetBits{state.counting.lanes}) {
    run.detail.counting_toward.push_back(plan_.layout.router_at[lanes_->destinations()[lane]]);
  }
  if (counter) run.detail.by_destination = counter->figures(run.policy());
  run.detail.nanoseconds = stopwatch.nanoseconds();
  tally_.include(slot, run.outcome, std::move(run.detail));
  tally_.relaxations += run.relaxations;
  return !run.outcome.gave_up;
}

void Worker::run_sweep(CutOffCounts& counts) {
  const std::size_t policies = plan_.options.policies.size();
  lanes_->save();
  if (plan_.disturbances.size() == 1) return run_failures({0, policies}, counts);
  // After other phases, each policy has tables of its own to start from.
  for (std::size_t policy = 0; policy < policies; ++policy) {
    if (reach_sweep(policy)) {
      lanes_->save();
      run_failures({policy, policy + 1}, counts);
      lanes_->release();
    } else {
      give_up_sweep({policy, policy + 1});
    }
    lanes_->undo();
  }
}

// Runs the phases that come before the failures.
bool Worker::reach_sweep(std::size_t policy) {
  for (std::size_t phase = 1; phase < plan_.disturbances.size(); ++phase) {
    Convergence run(plan_, plan_.options.policies[policy], nullptr);
    lanes_->disturb(plan_.disturbances[phase], run.policy());
    const bool converged = run.run(*lanes_);
    tally_.relaxations += run.relaxations;
    if (!converged) return false;
  }
  return true;
}

void Worker::give_up_sweep(Policies policies) {
  for (std::size_t step = 0; step < plan_.steps(); ++step) {
    for (std::size_t policy = policies.first; policy < policies.last; ++policy) {
      tally_.outcomes[plan_.slot(step, policy)].gave_up = true;
    }
  }
}

// The figures of each lane when its own destination fails, but with the sums over the routes that
// it had before. Empty under a loop-free policy, which does not count, or if one takes too long.
std::vector<DestinationFigures> Worker::fail_every_destination(LaneSet lanes, Policy policy) {
  if (lanes == 0 || traits_of(policy).loop_free) return {};
  DestinationCounter counter(*lanes_);
  const std::vector<DestinationFigures> intact = counter.figures(policy);
  Convergence run(plan_, policy, nullptr);
  lanes_->fail_destinations(lanes, policy);
  const bool converged =
      run.run(*lanes_, [&](const Round& round) { counter.add_round(run.rounds_run(), round); });
  tally_.relaxations += run.relaxations;
  std::vector<DestinationFigures> figures;
  if (converged) figures = counter.figures(policy);
  for (std::size_t lane = 0; lane < figures.size(); ++lane) {
    figures[lane].reachable = intact[lane].reachable;
    figures[lane].cost_sum = intact[lane].cost_sum;
    figures[lane].hop_sum = intact[lane].hop_sum;
  }
  lanes_->undo();
  return figures;
}

// Most of a router's failure is the counting to infinity toward it, which is in one lane of one
// tile. So a tile does that for all its destinations at once, and freezes the lane in the failure
// itself.
void Worker::run_failures(Policies policies, CutOffCounts& counts) {
  const auto own_lane = [&](std::size_t step) {
    const std::vector<Event>& events = (*plan_.failures)[step].events;
    const bool one_router = events.size() == 1 && events.front().kind == EventKind::kFailRouter;
    return one_router ? lanes_->lane_of(plan_.layout.place_of[events.front().a]) : 0;
  };
  LaneSet failing = 0;
  for (std::size_t step = 0; step < plan_.steps(); ++step) failing |= own_lane(step);
  std::vector<std::vector<DestinationFigures>> own(policies.last);
  for (std::size_t policy = policies.first; policy < policies.last; ++policy) {
    own[policy] = fail_every_destination(failing, plan_.options.policies[policy]);
  }

  for (std::size_t step = 0; step < plan_.steps(); ++step) {
    const LaneSet lanes = failing == 0 ? 0 : own_lane(step);
    if (lanes == 0) {
      run_failure(step, policies, counts);
      continue;
    }
    for (std::size_t policy = policies.first; policy < policies.last; ++policy) {
      run_own_failure(step, policy, lanes, own[policy], counts);
    }
  }
}

void Worker::run_failure(std::size_t step, Policies policies, CutOffCounts& counts) {
  std::optional<Convergence> run;
  bool is_whole = false;
  bool any_rose = false;
  // Backward, since poison reverse usually comes last and is the quicker of the two masks.
  for (std::size_t number = policies.last; number-- > policies.first;) {
    const Policy policy = plan_.options.policies[number];
    const std::size_t slot = plan_.slot(step, number);
    if (is_whole && stands_for(*run, any_rose, policy)) {
      tally_.outcomes[slot].include(run->outcome_under(policy));
      continue;
    }
    lanes_->disturb(plan_.failure_disturbances[step], policy);
    is_whole = converge(run.emplace(plan_, policy, nullptr), counts, slot, nullptr);
    any_rose = lanes_->state().counting.any_rose;
    lanes_->undo();
    tally_.outcomes[slot].include(run->outcome);
    tally_.relaxations += run->relaxations;
  }
}

// The failure of the destination of `lanes`. If its own figures are `known`, that lane is frozen.
void Worker::run_own_failure(std::size_t step, std::size_t policy, LaneSet lanes,
                             std::span<const DestinationFigures> known, CutOffCounts& counts) {
  const std::size_t slot = plan_.slot(step, policy);
  const LaneSet frozen = known.empty() ? 0 : lanes;
  Convergence run(plan_, plan_.options.policies[policy], nullptr);
  lanes_->disturb(plan_.failure_disturbances[step], run.policy(), frozen);
  converge(run, counts, slot, nullptr);
  lanes_->undo();
  for (const unsigned lane : SetBits{run.outcome.gave_up ? 0 : frozen}) {
    // The frozen lane still has the routes that it would have lost.
    Figures toward_it = known[lane];
    run.outcome.reachable -= std::exchange(toward_it.reachable, 0);
    run.outcome.cost_sum -= std::exchange(toward_it.cost_sum, 0);
    run.outcome.hop_sum -= std::exchange(toward_it.hop_sum, 0);
    run.outcome.Figures::include(toward_it);
  }
  tally_.outcomes[slot].include(run.outcome);
  tally_.relaxations += run.relaxations;
}

}  // namespace dvbench::rounds
