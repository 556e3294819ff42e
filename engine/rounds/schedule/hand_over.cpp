#include "engine/rounds/schedule/hand_over.h"

#include <algorithm>
#include <bit>

#include "engine/rounds/kernels/bundles/bundle_state.h"

namespace dvbench::rounds {
namespace {

// Setting up a column or a bundle costs about as much as recomputing every router so many times.
constexpr std::uint64_t kSweepsBeforeLooking = 4;

// A bundle runs until it has done so many times the work that came before.
constexpr std::uint64_t kBundleGrowth = 2;
// A bundle has one thread, and takes about as long as so many columns on two.
constexpr std::uint64_t kColumnsWorthABundle = 7;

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
  const bool has_takers = plan.columns_a_thread != 0 || plan.uses_bundles;
  if (!has_takers || !tile.is_defined_by_mask()) next_look_ = ~std::uint64_t{0};
}

HandOver::Choice HandOver::look(const Round& round, std::uint64_t number) {
  if (number < plan_.options.columns_from_round.value_or(0)) return {};
  // A held route is on a loop.
  const LaneSet at_work = round.changed_lanes | round.looped;
  // Neither kernel watches for counting, so they take only lanes that are marked already.
  const LaneSet counting = at_work & tile_.state().counting.lanes;
  if (counting == 0) return {};
  Choice choice{.to_columns = lanes_for_columns(round, counting)};
  const LaneSet left = at_work & ~choice.to_columns;
  if (left == 0 || counting != at_work || !suits_bundle(round, left)) return choice;
  // A lane may yet be cut off, or end, so the lane tile gets a round whenever the work has grown
  // enough to pay for the copying.
  choice.to_bundle = left;
  choice.bundle_arcs = kBundleGrowth * relaxed_arcs_;
  relaxed_arcs_ += choice.bundle_arcs;
  next_look_ = 0;
  return choice;
}

LaneSet HandOver::lanes_for_columns(const Round& round, LaneSet counting) {
  if (plan_.columns_a_thread == 0) return 0;
  if (plan_.options.columns_from_round) return tile_.cut_off_lanes(counting);
  // A column recomputes the blocks around those that change, and often that is all of them.
  const std::uint64_t blocks = plan_.layout.blocks();
  const std::uint64_t column_arcs =
      plan_.column_entries * std::min<std::uint64_t>(blocks, 3 * round.changed.size() + 1) / blocks;
  // What follows reads every change, or the whole network, so it is done ever more rarely.
  next_look_ = relaxed_arcs_ + relaxed_arcs_ / 8;
  const LaneSet widespread = widespread_lanes(tile_);
  const auto lanes = static_cast<std::uint64_t>(std::popcount(widespread));
  if (lanes > kColumnsWorthABundle && suits_bundle(round, widespread)) return 0;
  if (lanes * column_arcs > round.relaxed_arcs * row_weight(tile_.state())) return 0;
  next_look_ = relaxed_arcs_ + relaxed_arcs_ / 2;
  return tile_.cut_off_lanes(counting & widespread);
}

bool HandOver::suits_bundle(const Round& round, LaneSet lanes) const {
  // A bundle wakes every neighbour of a change, and one hub could outweigh a small front.
  if (!plan_.uses_bundles || round.link_changes < plan_.layout.most_links) return false;
  // A full bundle beats only the longest rows.
  const unsigned most =
      lane_bytes(plan_.rules.infinity) == 4 ? kMostBundleLanes : kMostBundleLanes / 2;
  return static_cast<unsigned>(std::popcount(lanes)) <= most;
}

}  // namespace dvbench::rounds
