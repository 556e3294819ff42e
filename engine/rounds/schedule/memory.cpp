#include "engine/rounds/schedule/memory.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include "engine/rounds/kernels/columns/column_tile.h"
#include "engine/rounds/kernels/columns/sparse_column.h"
#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/observers/change_record.h"
#include "engine/rounds/schedule/tally.h"

namespace dvbench::rounds {
namespace {

// A round of a series is in the job's tally, the result and its record. A thread or a column has it
// too, with room to grow.
constexpr std::uint64_t kSharedSeriesBytes = 3 * sizeof(RoundFigures);
constexpr std::uint64_t kOwnSeriesBytes = 2 * sizeof(RoundFigures);

// Paths of least cost wander, so with unequal costs they have more hops than the fewest.
std::uint64_t cold_rounds(const Plan& plan) {
  return std::uint64_t{plan.layout.wave.most_hops} * (plan.layout.equal_cost != 0 ? 1 : 2) + 1;
}

std::uint64_t counting_rounds(const Plan& plan) {
  Cost cheapest = kMaxCost;
  for (const Cost cost : plan.layout.cost)
    cheapest = std::min(cheapest, cost == 0 ? kMaxCost : cost);
  return std::min(plan.rules.infinity / cheapest, plan.options.max_rounds);
}

bool cuts_off(const Plan& plan, std::size_t phase) {
  return phase > 0 && plan.connected_routes[phase] < plan.connected_routes[phase - 1];
}

std::uint64_t series_rounds(const Plan& plan) {
  const std::vector<std::uint64_t>& rounds = plan.expected_rounds;
  return plan.options.policies.size() *
         std::accumulate(rounds.begin(), rounds.end(), std::uint64_t{0});
}

// The change records and the shared series.
std::uint64_t record_memory(const Plan& plan) {
  const std::uint64_t row = plan.layout.blocks() * sizeof(std::uint64_t);
  const auto record = [](std::uint64_t rounds, std::uint64_t row_bytes) {
    const std::uint64_t bytes = std::min(rounds * row_bytes, ChangeRecord::kMostBits / 8);
    return bytes + (bytes >= kHugePage ? kHugePage : 0);
  };
  const std::vector<std::uint64_t>& rounds = plan.expected_rounds;
  std::uint64_t bytes = record(rounds.front(), row) + series_rounds(plan) * kSharedSeriesBytes;
  for (std::size_t phase = 1; phase < plan.steps(); ++phase) {
    // Counting to infinity fills its rows. Any other phase touches a few pages of each.
    const std::uint64_t touched =
        cuts_off(plan, phase) ? row : std::min(row, ChangeRecord::kShortRow);
    bytes += plan.options.policies.size() * record(rounds[phase], touched);
  }
  return bytes;
}

std::uint64_t failure_memory(const Plan& plan) {
  constexpr std::uint64_t kAllocations = 64;
  std::uint64_t bytes = plan.steps() * (sizeof(Phase) + sizeof(Disturbance) + kAllocations);
  for (const Disturbance& failure : plan.failure_disturbances) {
    bytes += failure.arcs.capacity() * sizeof(Disturbance::ArcChange);
  }
  return bytes;
}

std::uint64_t outcome_memory(const Plan& plan) {
  return plan.slot(plan.steps(), 0) * sizeof(Outcome);
}

}  // namespace

std::vector<std::uint64_t> estimate_rounds(const Plan& plan) {
  if (plan.is_sweep()) return {};
  std::vector<std::uint64_t> rounds(plan.steps(), cold_rounds(plan));
  const std::uint64_t counting = plan.steps() == 1 ? 0 : counting_rounds(plan);
  for (std::size_t phase = 1; phase < plan.steps(); ++phase) {
    if (cuts_off(plan, phase)) rounds[phase] = std::max(rounds[phase], counting);
  }
  return rounds;
}

std::uint64_t lane_tile_memory(const Layout& layout, const Rules& rules, Room room) {
  const std::uint64_t row =
      std::uint64_t{lane_tile_width(rules.narrow)} * lane_bytes(rules.infinity);
  std::uint64_t per_place = row + sizeof(Change) + 12;
  std::uint64_t per_arc = 2 * sizeof(Cost);
  std::uint64_t flips = 0;
  if (room != Room::kColdStart) {
    // The journal and the observers: two rows, a row of tree sizes, and about twenty words.
    per_place +=
        2 * row + sizeof(std::uint32_t) * lane_tile_width(rules.narrow) + 20 * sizeof(LaneSet);
    per_arc += 2 * sizeof(LaneSet);
    // Along a chain of two-link routers, each lane's route can be mended in a round of its own.
    for (const std::uint32_t links : layout.live_links) {
      flips += 2 + (links == 2 ? lane_tile_width(rules.narrow) : 0);
    }
  }
  if (room == Room::kLoopFreePolicies) {
    per_place += 3 * row + 8 * sizeof(LaneSet);
    per_arc += 2 * sizeof(LaneSet) * kMostLinkSets;
  }
  return per_place * layout.places() + per_arc * layout.arc_count() +
         flips * sizeof(Delivery::Flip) + buffer_bytes(row * layout.places(), Use::kDense) +
         buffer_bytes(sizeof(LaneSet) * layout.arc_count(), Use::kDense);
}

std::uint64_t shared_memory(const Plan& plan) {
  // The network, its layout, and the live state that set-up and results replay events on.
  std::uint64_t bytes = 48 * std::uint64_t{plan.layout.places()} +
                        36 * std::uint64_t{plan.layout.arc_count()} +
                        sizeof(std::uint32_t) * plan.layout.adjacent_blocks.size();
  const std::uint64_t slots = plan.slot(plan.steps(), 0);
  bytes += plan.options.other_memory + outcome_memory(plan);
  bytes +=
      plan.is_sweep() ? slots * sizeof(FailureResult) + failure_memory(plan) : record_memory(plan);
  if (plan.options.by_destination) {
    bytes += 3 * slots * plan.destinations.size() * sizeof(DestinationFigures);
  }
  return bytes;
}

std::int64_t affordable_rounds(const Plan& plan) {
  // The estimate as a whole errs high by more than this.
  constexpr std::uint64_t kSlack = 1 << 20;
  if (!plan.options.max_memory || plan.is_sweep()) return INT64_MAX;
  // A climb that the estimate did not foresee is usually in one tile, and so on one thread.
  const std::uint64_t round_bytes =
      kSharedSeriesBytes + kOwnSeriesBytes +
      std::min(plan.layout.blocks() * sizeof(std::uint64_t), ChangeRecord::kShortRow);
  const std::uint64_t unplanned = *plan.options.max_memory - plan.estimated_memory;
  const std::uint64_t planned = record_memory(plan) + series_rounds(plan) * kOwnSeriesBytes;
  return static_cast<std::int64_t>(unplanned / round_bytes + (planned + kSlack) / round_bytes);
}

std::uint64_t count_memory(const Plan& plan) {
  std::uint64_t longest = 0;
  for (const std::uint64_t rounds : plan.expected_rounds) longest = std::max(longest, rounds);
  return column_memory(plan.layout, plan.rules.infinity) + longest * kOwnSeriesBytes;
}

std::uint64_t thread_memory(const Plan& plan, bool narrow) {
  std::uint64_t bytes = outcome_memory(plan) + series_rounds(plan) * kOwnSeriesBytes;
  if (plan.needs_lanes()) {
    bytes += lane_tile_memory(plan.layout, {.infinity = plan.rules.infinity, .narrow = narrow},
                              plan.room());
  }
  if (plan.kernel == Kernel::kColumns) bytes += SparseColumn::memory(plan.layout);
  if (plan.kernel == Kernel::kBits) {
    const std::uint64_t planes = plan.needs_lanes() ? std::bit_width(cold_rounds(plan)) : 0;
    const std::uint64_t places = plan.layout.places();
    bytes +=
        (2 + planes) * buffer_bytes(places * bit_tile_width(narrow) / 8, Use::kDense) + 2 * places;
  }
  return bytes;
}

}  // namespace dvbench::rounds
