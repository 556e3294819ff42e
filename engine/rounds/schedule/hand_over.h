#pragma once

// Moves a phase from a lane tile to a kernel that suits it better: all of it to a chain tile, or
// single destinations to columns, when the rounds show that few lanes have been busy for long.

#include <tbb/task_group.h>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#include "engine/rounds/kernels/chains/chain_tile.h"
#include "engine/rounds/kernels/lanes/lane_tile.h"
#include "engine/rounds/schedule/convergence.h"

namespace dvbench::rounds {

// Whether `chain` should run the phase that `tile` has just begun. If so, it has been started.
bool hand_over_to_chain(const Plan& plan, const LaneTile& tile, ChainTile& chain, Policy policy);

// The columns of one batch. Any thread that has nothing else to do runs them, while the tile that
// they came from goes on to its next phase or policy.
class Columns {
 public:
  explicit Columns(const Plan& plan) : plan_(plan) {}

  // Takes the rest of the phase in `lane` out of `tile`. Its figures belong in the tally's `slot`.
  void take(LaneTile& tile, unsigned lane, const Convergence& so_far, std::size_t slot);
  // Waits for them all, and adds their figures.
  void finish(Tally& tally);

 private:
  struct Finished {
    std::size_t slot;
    Convergence figures;
  };

  void run(Tile& column, Convergence rest, RouterId destination, std::size_t slot);

  const Plan& plan_;
  std::atomic<unsigned> waiting_ = 0;
  std::mutex mutex_;
  std::vector<Finished> finished_;
  // Isolated, so that another batch's failure cannot cancel these in silence.
  tbb::task_group_context context_{tbb::task_group_context::isolated};
  tbb::task_group tasks_{context_};
};

// Chooses when to use columns and bundles, in one phase. It goes by counts alone, so the work is
// the same on any processor.
class HandOver {
 public:
  struct Choice {
    LaneSet to_columns = 0;
    LaneSet to_bundle = 0;
    std::uint64_t bundle_arcs = 0;  // how many it should relax before the next look
  };

  HandOver(const Plan& plan, LaneTile& tile);

  // After each round of the lane tile.
  Choice after(const Round& round, std::uint64_t number) {
    relaxed_arcs_ += round.relaxed_arcs;
    return relaxed_arcs_ < next_look_ ? Choice{} : look(round, number);
  }

 private:
  Choice look(const Round& round, std::uint64_t number);
  LaneSet lanes_for_columns(const Round& round, LaneSet counting);
  bool suits_bundle(LaneSet lanes) const;

  const Plan& plan_;
  LaneTile& tile_;
  std::uint64_t relaxed_arcs_ = 0;
  std::uint64_t next_look_;
};

}  // namespace dvbench::rounds
