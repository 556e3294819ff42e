#pragma once

#include <optional>
#include <span>

#include "engine/rounds/kernels/bits/bit_tile.h"
#include "engine/rounds/kernels/bundles/climb_tile.h"
#include "engine/rounds/kernels/chains/chain_tile.h"
#include "engine/rounds/kernels/columns/sparse_column.h"
#include "engine/rounds/kernels/lanes/lane_tile.h"
#include "engine/rounds/schedule/convergence.h"
#include "engine/rounds/schedule/progress.h"

namespace dvbench::rounds {

class CutOffCounts;
class DestinationCounter;

// One thread's tiles. It takes a batch of destinations through all their phases.
class Worker {
 public:
  Worker(const Plan& plan, ChangeRecords& records);

  // Adds the batch to the worker's own tally, for the caller to take.
  Tally& run(std::span<const Place> batch);

 private:
  // A range of the plan's policies.
  struct Policies {
    std::size_t first;
    std::size_t last;
  };

  void run_tile(std::span<const Place> destinations, CutOffCounts& counts);
  bool run_cold_start(Tile& tile);

  // These take the lane tile on from the end of its cold start.
  bool converge(Convergence& phase, CutOffCounts& counts, std::size_t slot,
                DestinationCounter* counter);
  void run_later_phases(CutOffCounts& counts);
  bool run_phase(std::size_t phase, std::size_t policy, CutOffCounts& counts);
  void run_sweep(CutOffCounts& counts);
  bool reach_sweep(std::size_t policy);
  void run_failures(Policies policies, CutOffCounts& counts);
  std::vector<DestinationFigures> fail_every_destination(LaneSet lanes, Policy policy);
  void run_failure(std::size_t step, Policies policies, CutOffCounts& counts);
  void run_own_failure(std::size_t step, std::size_t policy, LaneSet lanes,
                       std::span<const DestinationFigures> known, CutOffCounts& counts);
  void give_up_sweep(Policies policies);

  const Plan& plan_;
  ChangeRecords& records_;
  std::optional<BitTile> bits_;
  std::optional<SparseColumn> sparse_;
  std::optional<LaneTile> lanes_;
  std::optional<ChainTile> chain_;
  std::optional<ClimbTile> climb_;  // made when first needed
  Tally tally_;
};

}  // namespace dvbench::rounds
