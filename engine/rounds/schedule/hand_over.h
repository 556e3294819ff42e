#pragma once

// Chooses when a lane tile gives way to a kernel that suits a phase better: for all of it to a
// chain tile, or, when the rounds show that few lanes have been busy for long, to columns or a
// bundle.

#include <cstdint>

#include "engine/rounds/kernels/chains/chain_tile.h"
#include "engine/rounds/kernels/lanes/lane_tile.h"
#include "engine/rounds/schedule/plan.h"

namespace dvbench::rounds {

// Whether `chain` should run the phase that `tile` has just begun. If so, it has been started.
bool hand_over_to_chain(const Plan& plan, const LaneTile& tile, ChainTile& chain, Policy policy);

// Chooses when to use columns and bundles, in one phase. It goes by counts alone, so the work is
// the same on any processor.
class HandOver {
 public:
  struct Choice {
    LaneSet cut_off = 0;           // for CutOffCounts
    LaneSet climbing = 0;          // for a ClimbTile
    std::uint64_t climb_arcs = 0;  // how many that should relax before the next look
  };

  HandOver(const Plan& plan, LaneTile& tile);

  // After each round of the lane tile.
  Choice after(const Round& round, std::uint64_t number) {
    relaxed_arcs_ += round.relaxed_arcs;
    return relaxed_arcs_ < next_look_ ? Choice{} : look(round, number);
  }

 private:
  Choice look(const Round& round, std::uint64_t number);
  // Those of `counting` that are worth the search for a cut.
  LaneSet worth_cutting_off(const Round& round, LaneSet counting) const;
  bool suits_bundle(const Round& round, LaneSet lanes) const;

  const Plan& plan_;
  LaneTile& tile_;
  std::uint64_t relaxed_arcs_ = 0;
  std::uint64_t next_look_;
};

}  // namespace dvbench::rounds
