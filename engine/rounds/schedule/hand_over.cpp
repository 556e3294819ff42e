#include "engine/rounds/schedule/hand_over.h"

#include <algorithm>
#include <bit>
#include <optional>

#include "engine/rounds/kernels/bundles/bundle_state.h"
#include "engine/rounds/schedule/cut_off_counts.h"

namespace dvbench::rounds {
namespace {

// Setting up a column or a bundle costs about as much as recomputing every router so many times.
constexpr std::uint64_t kSweepsBeforeLooking = 4;

// A climb tile runs until it has done so many times the work that came before.
constexpr std::uint64_t kClimbGrowth = 2;

// A row of a chain takes about as long as a router in each of so many columns.
constexpr std::uint64_t kLanesWorthARow = 3;
// A count to an infinity of so many times a chain's cost outweighs any repair on it.
constexpr std::uint64_t kLapsOfALongCount = 6;

// A link of a whole row takes about as long as so many links of a column.
std::uint64_t row_weight(const LaneState& state) { return 6 + state.row_bytes() / 24; }

// The lanes that keep the rows busy. Others may change too, but only in a small part of the
// network.
LaneSet widespread_lanes(const LaneTile& tile) {
  constexpr std::uint32_t kLeastShare = 8;
  const LaneCounts::Counts changes = tile.count_lanes().changes;
  const std::uint32_t most = *std::max_element(changes.begin(), changes.end());
  LaneSet lanes = 0;
  for (unsigned lane = 0; lane < tile.width(); ++lane) {
    if (changes[lane] > most / kLeastShare) lanes |= LaneSet{1} << lane;
  }
  return lanes;
}

// In the last round. A bundle passes moves on one route at a time.
bool are_moves_rare(const LaneTile& tile) {
  constexpr std::size_t kChangesAMove = 4;
  const std::span<const Change> changes = tile.state().staged.changes();
  const auto moves = std::count_if(changes.begin(), changes.end(),
                                   [](const Change& change) { return change.moved != 0; });
  return kChangesAMove * static_cast<std::size_t>(moves) <= changes.size();
}

}  // namespace

bool hand_over_to_chain(const Plan& plan, const LaneTile& tile, ChainTile& chain, Policy policy) {
  if (!tile.is_defined_by_mask() || !tile.busy()) return false;
  const Mask mask = traits_of(policy).mask;
  const DoomedRoutes doomed = chain.start(mask);
  // Only with no mask are a chain's doomed routes counted to infinity.
  const bool suits_columns = mask == Mask::kNone && plan.columns_a_thread != 0 &&
                             doomed.routes < kLanesWorthARow * doomed.routers;
  if (!suits_columns) return true;
  // Columns come only by way of the lanes, which would be slow to repair the tile's other routes.
  return chain.undelivered() != 0 && plan.rules.infinity < kLapsOfALongCount * plan.chain_cost;
}

HandOver::HandOver(const Plan& plan, LaneTile& tile)
    : plan_(plan),
      tile_(tile),
      next_look_(plan.options.columns_from_round ? 0 : kSweepsBeforeLooking * plan.column_entries) {
  if (plan.columns_a_thread == 0 || !tile.is_defined_by_mask()) next_look_ = ~std::uint64_t{0};
}

HandOver::Choice HandOver::look(const Round& round, std::uint64_t number) {
  const std::optional<std::uint32_t> forced = plan_.options.columns_from_round;
  if (forced && number < *forced) return {};
  // A held route is on a loop.
  const LaneSet at_work = round.changed_lanes | round.looped;
  // Neither kernel watches for counting, so they take only lanes that are marked already.
  const LaneSet counting = at_work & tile_.state().counting.lanes;
  if (counting == 0) return {};
  const LaneSet candidates = worth_cutting_off(round, counting);
  // Choosing them reads every change, and the search the whole network, so both get ever rarer.
  if (!forced) next_look_ = relaxed_arcs_ + relaxed_arcs_ / (candidates == 0 ? 8 : 2);
  Choice choice{.cut_off = candidates == 0 ? 0 : tile_.cut_off_lanes(candidates)};
  const LaneSet left = at_work & ~choice.cut_off;
  if (left == 0 || counting != at_work || !suits_bundle(round, left)) return choice;
  // A lane may yet be cut off, or end, so the lane tile gets a round whenever the work has grown
  // enough to pay for the copying.
  choice.climbing = left;
  choice.climb_arcs = kClimbGrowth * relaxed_arcs_;
  relaxed_arcs_ += choice.climb_arcs;
  next_look_ = 0;
  return choice;
}

LaneSet HandOver::worth_cutting_off(const Round& round, LaneSet counting) const {
  if (plan_.options.columns_from_round) return counting;
  const LaneSet widespread = widespread_lanes(tile_);
  const int lanes = std::popcount(widespread);
  // A column recomputes the blocks around those that change, and often that is all of them.
  const std::uint64_t blocks = plan_.layout.blocks();
  const std::uint64_t column_arcs =
      plan_.column_entries * std::min<std::uint64_t>(blocks, 3 * round.changed.size() + 1) / blocks;
  const bool suits_columns =
      static_cast<unsigned>(lanes) * column_arcs <= round.relaxed_arcs * row_weight(tile_.state());
  const bool is_bundled = lanes >= CutOffCounts::kFewestToBundle && suits_bundle(round, widespread);
  return suits_columns || is_bundled ? counting & widespread : 0;
}

bool HandOver::suits_bundle(const Round& round, LaneSet lanes) const {
  if (!plan_.uses_bundles || std::popcount(lanes) > kMostBundleLanes) return false;
  if (plan_.options.columns_from_round) return true;
  // A bundle wakes every neighbour of a change, and one hub could outweigh a small front.
  if (round.link_changes < plan_.layout.most_links || !are_moves_rare(tile_)) return false;
  // Rows of 8 or 16 bits are quick enough to match a bundle of more than half the most lanes.
  return lane_bytes(plan_.rules.infinity) == 4 || std::popcount(lanes) <= kMostBundleLanes / 2;
}

}  // namespace dvbench::rounds
