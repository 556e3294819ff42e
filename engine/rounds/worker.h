#pragma once

#include <deque>
#include <optional>
#include <span>

#include "engine/rounds/bit_tile.h"
#include "engine/rounds/change_record.h"
#include "engine/rounds/lane_tile.h"
#include "engine/rounds/plan.h"
#include "engine/rounds/tally.h"

namespace dvbench::rounds {

// An empty tally of the plan's shape.
Tally tally_for(const Plan& plan);

// A run's change records. All policies share that of the cold start.
class ChangeRecords {
 public:
  explicit ChangeRecords(const Plan& plan);
  ChangeRecord& of(std::size_t phase, std::size_t policy) {
    return all_[phase == 0 ? 0 : 1 + (phase - 1) * policies_ + policy];
  }
  std::deque<ChangeRecord>& all() { return all_; }

 private:
  std::size_t policies_;
  std::deque<ChangeRecord> all_;
};

// One thread's tiles. It takes a batch of destinations through all their phases.
class Worker {
 public:
  Worker(const Plan& plan, ChangeRecords& records);
  // For the plan's doomed destinations, under policy number `policy` alone.
  Worker(const Plan& plan, ChangeRecords& records, std::size_t policy);

  // The tally is of this batch alone, and valid until the next.
  const Tally& run(std::span<const Place> batch);

 private:
  // A range of the plan's policies. The cold start is run once for several.
  struct Policies {
    std::size_t first;
    std::size_t last;
  };

  template <typename OnRound>
  Outcome converge(Tile& tile, std::size_t width, OnRound on_round);
  bool run_phase(Tile& tile, std::size_t width, std::size_t phase, Policies policies);
  bool start_cold(Tile& tile, std::span<const Place> destinations);
  void continue_on_lanes();
  void run_later_phases();
  void run_failures();
  Outcome run_failure(Policy policy, LaneSet frozen);
  std::vector<DestinationFigures> run_own_failures(LaneSet lanes, Policy policy);

  const Plan& plan_;
  ChangeRecords& records_;
  Policies policies_;
  std::optional<BitTile> bits_;
  std::optional<LaneTile> lanes_;
  Tally tally_;
  Disturbance failure_;
};

}  // namespace dvbench::rounds
