#include "engine/rounds/worker.h"

#include <algorithm>
#include <bit>

#include "engine/rounds/destination_counter.h"
#include "engine/stopwatch.h"

namespace dvbench::rounds {
namespace {

std::span<const Place> tile_from(std::span<const Place> places, std::size_t first,
                                 std::size_t width) {
  return places.subspan(first, std::min(width, places.size() - first));
}

std::uint64_t size_of(LaneSet lanes) {
  return lanes == 0 ? 0 : static_cast<std::uint64_t>(std::popcount(lanes));
}

}  // namespace

Tally tally_for(const Plan& plan) {
  const std::size_t slots = plan.slot(plan.steps(), 0);
  return {std::vector<Outcome>(slots), std::vector<Detail>(plan.is_sweep() ? 0 : slots)};
}

ChangeRecords::ChangeRecords(const Plan& plan) : policies_(plan.options.policies.size()) {
  const std::size_t count = plan.is_sweep() ? 0 : 1 + (plan.steps() - 1) * policies_;
  while (all_.size() < count) all_.emplace_back(plan.layout.places());
}

Worker::Worker(const Plan& plan, ChangeRecords& records)
    : plan_(plan),
      records_(records),
      policies_{0, plan.options.policies.size()},
      tally_(tally_for(plan)) {
  if (plan.on_bits) bits_.emplace(plan.layout, plan.rules, plan.needs_lanes());
  if (plan.needs_lanes()) lanes_.emplace(plan.layout, plan.rules, plan.has_later_phases());
}

Worker::Worker(const Plan& plan, ChangeRecords& records, std::size_t policy)
    : plan_(plan), records_(records), policies_{policy, policy + 1}, tally_(tally_for(plan)) {
  Rules rules = plan.rules;
  rules.narrow = true;
  lanes_.emplace(plan.layout, rules, true);
}

const Tally& Worker::run(std::span<const Place> batch) {
  tally_.clear();
  const std::size_t lane_width = lane_tile_width(plan_.rules.narrow);
  const std::size_t width = bits_ ? bit_tile_width(plan_.rules.narrow) : lane_width;
  for (std::size_t first = 0; first < batch.size(); first += width) {
    const std::span<const Place> destinations = tile_from(batch, first, width);
    if (!bits_) {
      if (start_cold(*lanes_, destinations)) continue_on_lanes();
    } else if (start_cold(*bits_, destinations) && lanes_) {
      for (std::size_t lane = 0; lane < destinations.size(); lane += lane_width) {
        lanes_->take_over(*bits_, lane, tile_from(destinations, lane, lane_width));
        continue_on_lanes();
      }
    }
  }
  return tally_;
}

// Runs the rounds of a phase. Entries depend on the policy, and are left to `on_round`.
template <typename OnRound>
Outcome Worker::converge(Tile& tile, std::size_t width, OnRound on_round) {
  Outcome outcome;
  LaneSet ever_looped = 0;
  for (std::uint64_t number = 1; tile.busy(); ++number) {
    throw_if_stopped(plan_.options.control);
    const Round round = tile.step();
    tally_.relaxations += round.relaxed_arcs * width;
    if (number > plan_.options.max_rounds && (round.changes != 0 || round.holding)) {
      outcome.gave_up = true;
      return outcome;
    }
    if (round.changes != 0) outcome.rounds = number;
    outcome.route_changes += round.changes;
    outcome.loop_rounds += size_of(round.looped);
    ever_looped |= round.looped;
    on_round(number, round);
  }
  outcome.looped_destinations = size_of(ever_looped);
  outcome.include({tile.finish()});
  return outcome;
}

bool Worker::run_phase(Tile& tile, std::size_t width, std::size_t phase, Policies policies) {
  const Stopwatch stopwatch;
  ChangeRecord& record = records_.of(phase, policies.first);
  std::optional<DestinationCounter> counter;
  if (plan_.options.by_destination) counter.emplace(*lanes_);

  const Outcome outcome = converge(tile, width, [&](std::uint64_t number, const Round& round) {
    record.mark(number, round.changed);
    if (counter) counter->add_round(number, round);
    for (std::size_t policy = policies.first; policy < policies.last; ++policy) {
      const std::size_t slot = plan_.slot(phase, policy);
      std::vector<RoundFigures>& series = tally_.details[slot].series;
      if (series.size() < number) series.emplace_back();
      const std::uint64_t entries = round.entries(plan_.options.policies[policy]);
      series[number - 1].route_changes += round.changes;
      series[number - 1].entries += entries;
      series[number - 1].looped_destinations += size_of(round.looped);
      tally_.outcomes[slot].entries += entries;
    }
  });

  const auto nanoseconds = static_cast<std::uint64_t>(stopwatch.seconds() * 1e9);
  for (std::size_t policy = policies.first; policy < policies.last; ++policy) {
    const std::size_t slot = plan_.slot(phase, policy);
    tally_.outcomes[slot].include(outcome);
    Detail& detail = tally_.details[slot];
    detail.nanoseconds += nanoseconds;
    if (counter) {
      const std::vector<DestinationFigures> own = counter->figures(plan_.options.policies[policy]);
      detail.by_destination.insert(detail.by_destination.end(), own.begin(), own.end());
    }
    for (const unsigned lane : SetBits{phase == 0 ? 0 : lanes_->state().counting}) {
      detail.counting_toward.push_back(plan_.layout.router_at[lanes_->destinations()[lane]]);
    }
  }
  return !outcome.gave_up;
}

bool Worker::start_cold(Tile& tile, std::span<const Place> destinations) {
  tile.start(destinations);
  if (!plan_.is_sweep()) {
    return run_phase(tile, destinations.size(), 0, policies_);
  }
  if (!converge(tile, destinations.size(), [](std::uint64_t, const Round&) {}).gave_up) return true;
  for (Outcome& row : tally_.outcomes) row.gave_up = true;
  return false;
}

void Worker::continue_on_lanes() {
  // The tables after the cold start are needed again for each further policy or failure.
  if (plan_.is_sweep() || policies_.last - policies_.first > 1) lanes_->save();
  plan_.is_sweep() ? run_failures() : run_later_phases();
}

void Worker::run_later_phases() {
  for (std::size_t number = policies_.first; number < policies_.last; ++number) {
    const Policy policy = plan_.options.policies[number];
    if (number > policies_.first) lanes_->undo();
    for (std::size_t phase = 0; phase < plan_.steps(); ++phase) {
      if (phase > 0) {
        lanes_->disturb(plan_.disturbances[phase], policy);
        if (!run_phase(*lanes_, lanes_->destinations().size(), phase, {number, number + 1})) break;
      }
      if (plan_.visitor) plan_.visitor(TileTables(*lanes_, policy, phase));
    }
  }
}

Outcome Worker::run_failure(Policy policy, LaneSet frozen) {
  std::uint64_t entries = 0;
  lanes_->disturb(failure_, policy, frozen);
  Outcome outcome =
      converge(*lanes_, lanes_->destinations().size(),
               [&](std::uint64_t, const Round& round) { entries += round.entries(policy); });
  outcome.entries = entries;
  lanes_->undo();
  return outcome;
}

// What the failure of each lane's own destination does to that lane. Empty if one takes too long.
std::vector<DestinationFigures> Worker::run_own_failures(LaneSet lanes, Policy policy) {
  if (lanes == 0) return {};
  DestinationCounter counter(*lanes_);
  lanes_->fail_destinations(lanes, policy);
  const Outcome outcome =
      converge(*lanes_, lanes_->destinations().size(),
               [&](std::uint64_t number, const Round& round) { counter.add_round(number, round); });
  auto figures = outcome.gave_up ? std::vector<DestinationFigures>() : counter.figures(policy);
  lanes_->undo();
  return figures;
}

// Most of a router's failure is the counting to infinity toward it, which is in one lane of one
// tile. So a tile does that for all its destinations at once, and freezes the lane in the failure
// itself.
void Worker::run_failures() {
  const auto own_lane = [&](const Event& failure) {
    return names_a_link(failure.kind) ? 0 : lanes_->lane_of(plan_.layout.place_of[failure.a]);
  };
  LaneSet failing = 0;
  for (const Event& failure : *plan_.failures) failing |= own_lane(failure);
  const std::vector<Policy>& policies = plan_.options.policies;
  std::vector<DestinationFigures> intact;
  if (failing != 0) intact = DestinationCounter(*lanes_).figures(Policy::kNone);
  std::vector<std::vector<DestinationFigures>> own;
  own.reserve(policies.size());
  for (const Policy policy : policies) own.push_back(run_own_failures(failing, policy));

  for (std::size_t step = 0; step < plan_.steps(); ++step) {
    const Event& failure = (*plan_.failures)[step];
    describe_failure(failure, plan_.scenario.network(), plan_.layout, failure_);
    const LaneSet lanes = own_lane(failure);
    for (std::size_t number = 0; number < policies.size(); ++number) {
      const LaneSet frozen = own[number].empty() ? 0 : lanes;
      Outcome outcome = run_failure(policies[number], frozen);
      for (const unsigned lane : SetBits{outcome.gave_up ? 0 : frozen}) {
        outcome.reachable -= intact[lane].reachable;
        outcome.cost_sum -= intact[lane].cost_sum;
        outcome.hop_sum -= intact[lane].hop_sum;
        outcome.include({own[number][lane]});
      }
      tally_.outcomes[plan_.slot(step, number)].include(outcome);
    }
  }
}

}  // namespace dvbench::rounds
