// A round of the cold start on lanes. Costs only fall, so no policy changes a route, no loop forms
// and nothing counts up. Nor does a router read another's masks, so those are written in place.
#if defined(DVBENCH_COLD_ROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_COLD_ROUND_INL_H
#undef DVBENCH_COLD_ROUND_INL_H
#else
#define DVBENCH_COLD_ROUND_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/lanes/selection-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Stages the changes of a block's awake routers, and returns the routers that had any.
template <typename Costs, bool KeepTies, std::size_t Degree>
HWY_NOINLINE std::uint64_t relax_cold_block(LaneState& state, std::uint32_t block,
                                            std::uint64_t awake, Round& round) {
  const Costs infinity = Costs::all(state.rules.infinity);
  const ArcId* const first_arc = state.layout.first_arc.data();
  const Place* const neighbour = state.layout.neighbour.data();
  const Cost* const addend = state.links.addend.data();
  LaneSet* const scratch = state.staged.scratch.data();
  const std::uint32_t* const live_links = state.links.live_count.data();
  const std::byte* const costs = state.tables.costs.data();
  std::byte* const staged_costs = state.staged.costs.data();
  LaneSet* const via = state.tables.via.data();
  Change* const changes = state.staged.entries.data();

  Costs peak = Costs::load(state.totals.peak.data(), 0);
  std::size_t staged = state.staged.count;
  std::uint64_t places = 0;
  std::uint64_t route_changes = 0;
  std::uint64_t link_changes = 0;
  std::uint64_t relaxed_arcs = 0;
  for (const unsigned bit : SetBits{awake}) {
    const Place place = block * kBlockSize + bit;
    const std::size_t first = first_arc[place];
    const std::size_t links = Degree != 0 ? Degree : first_arc[place + 1] - first;
    const Costs own = Costs::load(costs, place);
    // No offer can beat the 0 with which a router reaches itself.
    Selection<Costs, Degree> offers(infinity.zero_where_equal(own, Costs::all(0)), KeepTies,
                                    via + first, scratch);
    for (std::size_t link = 0; link < links; ++link) {
      if constexpr (Degree == 0) Costs::prefetch(costs, neighbour[first + link + kArcsAhead]);
      offers.consider(link, Costs::load(costs, neighbour[first + link]).plus(addend[first + link]));
    }
    const Costs lowest = offers.lowest();
    const LaneSet moved = offers.next_hops(links, infinity, Costs::kAll, 0, via + first);
    const LaneSet lanes = moved | lowest.differ(own);
    // Staged whether or not it changed, since a branch on that is hard to predict.
    const std::uint64_t changed = lanes != 0 ? 1 : 0;
    lowest.store(staged_costs, staged);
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
  round.relaxed_arcs += relaxed_arcs + Degree * count(awake);
  return places;
}

template <typename Costs>
Round cold_round(LaneState& state) {
  Round round;
  state.staged.clear();
  for (const std::uint32_t block : state.front.take_blocks()) {
    const std::uint64_t awake = take_awake(state.front, block);
    if (awake == 0) continue;
    auto* relax = relax_cold_block<Costs, false, 0>;
    if (state.layout.block_degree[block] == 2) relax = relax_cold_block<Costs, false, 2>;
    if (state.layout.block_degree[block] == 4) relax = relax_cold_block<Costs, false, 4>;
    if (state.rules.ties == Ties::kKeep) relax = relax_cold_block<Costs, true, 0>;
    const std::uint64_t places = relax(state, block, awake, round);
    if (places != 0) state.staged.blocks.push(block, places);
  }

  const std::byte* const staged_costs = state.staged.costs.data();
  std::byte* const costs = state.tables.costs.data();
  const std::uint32_t* const live_links = state.links.live_count.data();
  std::uint64_t changed_arcs = 0;
  std::size_t index = 0;
  for (const Change& change : state.staged.changes()) {
    changed_arcs += live_links[change.place];
    Costs::load(staged_costs, index++).store(costs, change.place);
  }
  round.routed_changes = round.changes;
  round.changed = state.staged.blocks;
  state.front.wake_around(round.changed, changed_arcs);
  return round;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
