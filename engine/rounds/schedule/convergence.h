#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "engine/rounds/observers/change_record.h"
#include "engine/rounds/schedule/plan.h"
#include "engine/rounds/schedule/tally.h"

namespace dvbench::rounds {

// One tile's way through one phase under one policy. It runs the rounds and adds them up.
class Convergence {
 public:
  // With a `record`, as in a run, it marks that and keeps the series by round.
  Convergence(const Plan& plan, Policy policy, ChangeRecord* record)
      : plan_(&plan), policy_(policy), record_(record) {}

  // Runs to the end of the phase, or to the limit on rounds, and calls after_round(round) after
  // each, which may run more rounds on another tile. Returns whether it kept within the limit.
  template <typename AfterRound>
  bool run(Tile& tile, AfterRound after_round) {
    while (tile.busy()) {
      const Round round = step(tile);
      if (outcome.gave_up) return false;
      after_round(round);
      if (outcome.gave_up) return false;  // in the rounds that it ran
    }
    outcome.Figures::include(tile.finish());
    return true;
  }
  bool run(Tile& tile) {
    return run(tile, [](const Round&) {});
  }

  // Runs only until it has done so many more relaxations. Returns whether rounds remain.
  bool run_some(Tile& tile, std::uint64_t work) {
    const std::uint64_t end = relaxations + work;
    while (tile.busy()) {
      if (relaxations >= end) return true;
      step(tile);
      if (outcome.gave_up) return false;
    }
    outcome.Figures::include(tile.finish());
    return false;
  }

  // For a tile that takes `lanes` over from here on. Its figures add to these.
  Convergence branch(LaneSet lanes) const {
    Convergence rest(*plan_, policy_, record_);
    rest.rounds_ = rounds_;
    rest.ever_looped_ = ever_looped_ & lanes;
    return rest;
  }

  // The outcome under a mask that would have changed the same routes.
  Outcome outcome_under(Policy policy) const {
    Outcome same = outcome;
    same.entries = entries_of(policy, link_changes, routed_changes_);
    return same;
  }

  Policy policy() const { return policy_; }
  std::uint64_t rounds_run() const { return rounds_; }

  Outcome outcome;
  Detail detail;
  std::uint64_t link_changes = 0;
  std::uint64_t relaxations = 0;

 private:
  static std::uint64_t size_of(LaneSet lanes) {
    return lanes == 0 ? 0 : static_cast<std::uint64_t>(std::popcount(lanes));
  }

  Round step(Tile& tile) {
    throw_if_stopped(plan_->options.control);
    const Round round = tile.step();
    relaxations += round.relaxed_arcs * tile.width();
    outcome.gave_up = ++rounds_ > plan_->options.max_rounds && round.goes_on();
    if (!outcome.gave_up) add(round);
    return round;
  }

  void add(const Round& round) {
    const std::uint64_t entries = entries_of(policy_, round.link_changes, round.routed_changes);
    const std::uint64_t looped = size_of(round.looped);
    if (round.changes != 0) outcome.rounds = rounds_;
    outcome.route_changes += round.changes;
    outcome.entries += entries;
    outcome.loop_rounds += looped;
    outcome.looped_destinations += size_of(round.looped & ~ever_looped_);
    ever_looped_ |= round.looped;
    link_changes += round.link_changes;
    routed_changes_ += round.routed_changes;
    if (record_ == nullptr) return;
    record_->reserve(rounds_);
    record_->mark(rounds_, round.changed);
    if (detail.series.size() + 1 < rounds_) detail.series.resize(rounds_ - 1);
    detail.series.push_back(
        {.route_changes = round.changes, .entries = entries, .looped_destinations = looped});
  }

  const Plan* plan_;
  Policy policy_;
  ChangeRecord* record_;
  std::uint64_t rounds_ = 0;
  std::uint64_t routed_changes_ = 0;
  LaneSet ever_looped_ = 0;
};

}  // namespace dvbench::rounds
