// A round of the cold start on lanes. Costs only fall, so no policy changes a route, no loop forms
// and nothing counts up. Nor does a router read another's masks, so those are written in place.
#if defined(DVBENCH_COLD_ROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_COLD_ROUND_INL_H
#undef DVBENCH_COLD_ROUND_INL_H
#else
#define DVBENCH_COLD_ROUND_INL_H
#endif

#include <hwy/highway.h>

#include <array>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/lanes/selection-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

inline constexpr std::uint32_t kMostUnrolledLinks = 4;

// Lists the changes of a block's awake routers, and returns the routers that had any. `Degree` is
// the number of links of each, or 0 for any number. New costs go to the staging; with a `Degree`
// and `in_place`, straight to the table.
template <typename Costs, bool KeepTies, std::size_t Degree>
HWY_NOINLINE std::uint64_t relax_cold_block(LaneState& state, BlockSet awake, bool in_place,
                                            Round& round) {
  const Costs infinity = Costs::all(state.rules.infinity);
  const ArcId* const first_arc = state.layout.first_arc.data();
  const Place* const neighbour = state.layout.neighbour.data();
  const Cost* const addend = state.links.addend.data();
  LaneSet* const scratch = state.staged.scratch.data();
  const std::uint32_t* const live_links = state.links.live_count.data();
  const std::byte* const costs = state.tables.costs.data();
  std::byte* const new_costs = in_place ? state.tables.costs.data() : state.staged.costs.data();
  const LaneSet* const own_lane = state.tables.own_lane.data();
  LaneSet* const via = state.tables.via.data();
  Change* const changes = state.staged.entries.data();

  Costs peak = Costs::load(state.totals.peak.data(), 0);
  std::size_t staged = state.staged.count;
  std::uint64_t places = 0;
  std::uint64_t route_changes = 0;
  std::uint64_t link_changes = 0;
  std::uint64_t relaxed_arcs = 0;
  for (const unsigned bit : SetBits{awake.places}) {
    const Place place = awake.block * kBlockSize + bit;
    const std::size_t first = first_arc[place];
    const std::size_t links = Degree != 0 ? Degree : first_arc[place + 1] - first;
    const Costs own = Costs::load(costs, place);
    // No offer can beat the 0 with which a router reaches itself.
    const Costs limit = Degree != 0 && HWY_LIKELY(own_lane[place] == 0)
                            ? infinity
                            : infinity.zero_where_equal(own, Costs::all(0));
    Selection<Costs, Degree> offers(limit, KeepTies, via + first, scratch);
    for (std::size_t link = 0; link < links; ++link) {
      if constexpr (Degree == 0) Costs::prefetch(costs, neighbour[first + link + kArcsAhead]);
      offers.consider(link, Costs::load(costs, neighbour[first + link]).plus(addend[first + link]));
    }
    const Costs lowest = offers.lowest();
    const LaneSet moved = offers.next_hops(links, infinity, Costs::kAll, 0, via + first);
    const LaneSet lanes = moved | lowest.differ(own);
    // Written whether or not it changed, since a branch on that is hard to predict.
    const std::uint64_t changed = lanes != 0 ? 1 : 0;
    lowest.store(new_costs, Degree != 0 && in_place ? place : staged);
    changes[staged].place = place;
    changes[staged].lanes = lanes;
    staged += changed;
    places |= changed << bit;
    peak = peak.max(lowest.zero_where_equal(lowest, infinity));
    route_changes += count(lanes);
    if constexpr (Degree == 0) {
      link_changes += count(lanes) * live_links[place];
      relaxed_arcs += links;
    }
  }
  peak.store(state.totals.peak.data(), 0);
  state.staged.count = staged;
  round.changes += route_changes;
  round.link_changes += link_changes + Degree * route_changes;
  round.relaxed_arcs += relaxed_arcs + Degree * count(awake.places);
  return places;
}

// The number of links for which a block's loop is unrolled, or 0.
HWY_INLINE std::uint32_t unrolled_degree(const LaneState& state, std::uint32_t block) {
  const std::uint32_t degree = state.layout.block_degree[block];
  return degree <= kMostUnrolledLinks && state.rules.ties == Ties::kLowest ? degree : 0;
}

// Returns how many routers changed.
template <typename Costs>
HWY_INLINE std::uint64_t relax_cold(LaneState& state, BlockSet awake, bool in_place, Round& round) {
  static constexpr std::array kByDegree{
      relax_cold_block<Costs, false, 0>, relax_cold_block<Costs, false, 1>,
      relax_cold_block<Costs, false, 2>, relax_cold_block<Costs, false, 3>,
      relax_cold_block<Costs, false, 4>};
  static_assert(kByDegree.size() == kMostUnrolledLinks + 1);
  const auto relax = state.rules.ties == Ties::kKeep
                         ? relax_cold_block<Costs, true, 0>
                         : kByDegree[unrolled_degree(state, awake.block)];
  const std::uint64_t places = relax(state, awake, in_place, round);
  if (places != 0) state.staged.blocks.push(awake.block, places);
  return count(places);
}

// Whether a block's routes may be read in this round. In a bipartite network they seldom are, since
// the two sides wake in turn.
HWY_INLINE bool has_awake_neighbour(const LaneState& state, std::uint32_t block) {
  const std::uint64_t* around = state.layout.places_around(block);
  if (around == nullptr) return true;
  std::uint64_t awake = 0;
  for (const std::uint32_t other : state.layout.blocks_around(block)) {
    awake |= state.awake[other] & *around++;
  }
  return awake != 0;
}

template <typename Costs>
Round cold_round(LaneState& state) {
  Round round;
  Staging& staged = state.staged;
  staged.clear();
  const std::span<const std::uint32_t> blocks = state.front.take_blocks();
  for (const std::uint32_t block : blocks) state.awake[block] = take_awake(state.front, block);
  for (const std::uint32_t block : blocks) {
    if (state.awake[block] == 0) continue;
    if (unrolled_degree(state, block) == 0 || has_awake_neighbour(state, block)) {
      relax_cold<Costs>(state, {block, state.awake[block]}, false, round);
    } else {
      staged.unread.push(block, state.awake[block]);
    }
  }
  for (const std::uint32_t block : blocks) state.awake[block] = 0;

  const std::byte* const staged_costs = staged.costs.data();
  std::byte* const costs = state.tables.costs.data();
  const std::uint32_t* const live_links = state.links.live_count.data();
  std::uint64_t changed_arcs = 0;
  std::size_t index = 0;
  for (const Change& change : staged.changes()) {
    changed_arcs += live_links[change.place];
    Costs::load(staged_costs, index++).store(costs, change.place);
  }
  for (const BlockSet& awake : staged.unread) {
    changed_arcs +=
        relax_cold<Costs>(state, awake, true, round) * unrolled_degree(state, awake.block);
  }
  round.routed_changes = round.changes;
  round.changed = state.staged.blocks;
  state.front.wake_around(round.changed, changed_arcs);
  return round;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
