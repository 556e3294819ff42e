#pragma once

#include <tbb/task_group.h>

#include <atomic>
#include <cstddef>
#include <map>
#include <memory>
#include <mutex>

#include "engine/rounds/schedule/convergence.h"

namespace dvbench::rounds {

// The counts to infinity that the lane tiles of one batch have handed over, each on a column or a
// bundle. Any thread that has nothing else to do runs them, while the tile goes on to its next
// phase or policy. They take turns, the one with the furthest to count first, so that they end
// together and no thread is left with a long one.
class CutOffCounts {
 public:
  // So many lanes take less time on one bundle than on a column each.
  static constexpr int kFewestToBundle = 6;

  explicit CutOffCounts(const Plan& plan) : plan_(plan) {}

  // Takes the rest of the phase in `lanes` out of `tile`. Its figures belong in the tally's `slot`.
  void take(LaneTile& tile, LaneSet lanes, const Convergence& so_far, std::size_t slot);
  // Waits for them all, and adds their figures.
  void finish(Tally& tally);

 private:
  struct Count {
    std::unique_ptr<CutOffTile> tile;
    Convergence figures;
    std::size_t slot;
    RouterId destination = kNoRouter;  // of a column
  };

  void start(Count count);
  // Returns whether rounds remain. If not, it has added the figures to `finished_`.
  bool run_turn(Count& count);
  void wait_for_turn(Count count);
  void run_turns();

  const Plan& plan_;
  std::atomic<unsigned> unfinished_ = 0;
  std::mutex mutex_;
  std::multimap<Cost, Count> waiting_;     // by lowest cost
  std::map<std::size_t, Tally> finished_;  // by slot, each of that slot alone
  // Isolated, so that another batch's failure cannot cancel these in silence.
  tbb::task_group_context context_{tbb::task_group_context::isolated};
  tbb::task_group tasks_{context_};
};

}  // namespace dvbench::rounds
