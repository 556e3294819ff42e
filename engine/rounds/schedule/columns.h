#pragma once

#include <tbb/task_group.h>

#include <atomic>
#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/rounds/kernels/columns/column_tile.h"
#include "engine/rounds/schedule/convergence.h"

namespace dvbench::rounds {

// The columns of one batch. Any thread that has nothing else to do runs them, while the tile that
// they came from goes on to its next phase or policy. They take turns, the one with the furthest to
// count first, so that they end together and no thread is left with a long one.
class Columns {
 public:
  explicit Columns(const Plan& plan) : plan_(plan) {}

  // Takes the rest of the phase in `lane` out of `tile`. Its figures belong in the tally's `slot`.
  void take(LaneTile& tile, unsigned lane, const Convergence& so_far, std::size_t slot);
  // Waits for them all, and adds their figures.
  void finish(Tally& tally);

 private:
  struct Count {
    std::unique_ptr<Column> column;
    Convergence figures;
    RouterId destination;
    std::size_t slot;
  };

  // Returns whether rounds remain. If not, it has moved `count` to the finished.
  bool run_turn(Count& count);
  void wait_for_turn(Count count);
  void run_turns();

  const Plan& plan_;
  std::atomic<unsigned> unfinished_ = 0;
  std::mutex mutex_;
  std::multimap<Cost, Count> waiting_;  // by lowest cost
  std::vector<Count> finished_;
  // Isolated, so that another batch's failure cannot cancel these in silence.
  tbb::task_group_context context_{tbb::task_group_context::isolated};
  tbb::task_group tasks_{context_};
};

}  // namespace dvbench::rounds
