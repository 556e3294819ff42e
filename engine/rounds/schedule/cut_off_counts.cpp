#include "engine/rounds/schedule/cut_off_counts.h"

#include <bit>
#include <utility>

#include "engine/rounds/kernels/bundles/bundle_state.h"
#include "engine/rounds/kernels/bundles/cut_off_bundle.h"
#include "engine/rounds/kernels/columns/column_tile.h"
#include "engine/stopwatch.h"

namespace dvbench::rounds {
namespace {

// A turn takes as long as recomputing so many routes of every router, which outweighs loading a
// tile into another core's cache.
constexpr std::uint64_t kSweepsATurn = 1000;

}  // namespace

void CutOffCounts::take(LaneTile& tile, LaneSet lanes, const Convergence& so_far,
                        std::size_t slot) {
  const Mask mask = traits_of(so_far.policy()).mask;
  const int many = std::popcount(lanes);
  if (plan_.uses_bundles && many >= kFewestToBundle && many <= kMostBundleLanes) {
    start({cut_off_bundle_from(tile, lanes, mask), so_far.branch(lanes), slot});
  } else {
    for (const unsigned lane : SetBits{lanes}) {
      start({column_from(tile, lane, mask), so_far.branch(LaneSet{1} << lane), slot,
             plan_.layout.router_at[tile.destinations()[lane]]});
    }
  }
  for (const unsigned lane : SetBits{lanes}) tile.withdraw(lane);
}

void CutOffCounts::start(Count count) {
  if (++unfinished_ >= plan_.columns_a_thread || plan_.threads == 1) {
    while (run_turn(count)) {
    }
    return;
  }
  wait_for_turn(std::move(count));
  tasks_.run([this] { run_turns(); });
}

bool CutOffCounts::run_turn(Count& count) {
  const Stopwatch stopwatch;
  Convergence& figures = count.figures;
  const bool goes_on = figures.run_some(*count.tile, kSweepsATurn * plan_.column_entries);
  figures.detail.nanoseconds += stopwatch.nanoseconds();
  if (goes_on) return true;
  if (plan_.options.by_destination) {
    figures.detail.by_destination.push_back(
        {figures.outcome, count.destination, figures.link_changes});
  }
  count.tile.reset();
  --unfinished_;
  const std::lock_guard lock(mutex_);
  Tally& sum = finished_[count.slot];
  sum.outcomes.resize(1);
  sum.details.resize(1);
  sum.include(0, figures.outcome, std::move(figures.detail));
  sum.relaxations += figures.relaxations;
  return false;
}

void CutOffCounts::wait_for_turn(Count count) {
  const Cost lowest = count.tile->lowest_cost();
  const std::lock_guard lock(mutex_);
  waiting_.emplace(lowest, std::move(count));
}

void CutOffCounts::run_turns() {
  while (!context_.is_group_execution_cancelled()) {
    std::unique_lock lock(mutex_);
    if (waiting_.empty()) return;
    Count count = std::move(waiting_.extract(waiting_.begin()).mapped());
    lock.unlock();
    if (run_turn(count)) wait_for_turn(std::move(count));
  }
}

void CutOffCounts::finish(Tally& tally) {
  tasks_.wait();
  for (auto& [slot, sum] : finished_) {
    tally.include(slot, sum.outcomes.front(), std::move(sum.details.front()));
    tally.relaxations += sum.relaxations;
  }
}

}  // namespace dvbench::rounds
