#include "engine/rounds/schedule/columns.h"

#include <utility>

#include "engine/stopwatch.h"

namespace dvbench::rounds {
namespace {

// A turn takes as long as recomputing every router so many times, which outweighs loading a column
// into another core's cache.
constexpr std::uint64_t kSweepsATurn = 1000;

}  // namespace

void Columns::take(LaneTile& tile, unsigned lane, const Convergence& so_far, std::size_t slot) {
  Count count{column_from(tile, lane, traits_of(so_far.policy()).mask), so_far.branch(lane),
              plan_.layout.router_at[tile.destinations()[lane]], slot};
  tile.withdraw(lane);
  if (++unfinished_ >= plan_.columns_a_thread || plan_.threads == 1) {
    while (run_turn(count)) {
    }
    return;
  }
  wait_for_turn(std::move(count));
  tasks_.run([this] { run_turns(); });
}

bool Columns::run_turn(Count& count) {
  const Stopwatch stopwatch;
  Convergence& figures = count.figures;
  const bool goes_on = figures.run_some(*count.column, kSweepsATurn * plan_.column_entries);
  figures.detail.nanoseconds += stopwatch.nanoseconds();
  if (goes_on) return true;
  if (plan_.options.by_destination) {
    figures.detail.by_destination.push_back(
        {figures.outcome, count.destination, figures.link_changes});
  }
  count.column.reset();
  --unfinished_;
  const std::lock_guard lock(mutex_);
  finished_.push_back(std::move(count));
  return false;
}

void Columns::wait_for_turn(Count count) {
  const Cost lowest = count.column->lowest_cost();
  const std::lock_guard lock(mutex_);
  waiting_.emplace(lowest, std::move(count));
}

void Columns::run_turns() {
  while (!context_.is_group_execution_cancelled()) {
    std::unique_lock lock(mutex_);
    if (waiting_.empty()) return;
    Count count = std::move(waiting_.extract(waiting_.begin()).mapped());
    lock.unlock();
    if (run_turn(count)) wait_for_turn(std::move(count));
  }
}

void Columns::finish(Tally& tally) {
  tasks_.wait();
  for (Count& count : finished_) {
    tally.include(count.slot, count.figures.outcome, std::move(count.figures.detail));
    tally.relaxations += count.figures.relaxations;
  }
}

}  // namespace dvbench::rounds
