// Compiles what the lane kernel does under every policy, for each instruction set, lane size and
// tile width.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/kernels/lanes/lane_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/dispatch.h"
#include "engine/rounds/kernels/lanes/cold_round-inl.h"
#include "engine/rounds/kernels/lanes/round-inl.h"
#include "engine/rounds/observers/outage-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <typename Costs>
void clear_routes(LaneState& state, PlaceRange range) {
  const Costs infinity = Costs::all(state.rules.infinity);
  for (Place place = range.first; place < range.last; ++place) {
    infinity.store(state.tables.costs.data(), place);
    if (state.room != Room::kColdStart) state.delivery.delivered[place] = 0;
    if (state.room == Room::kLoopFreePolicies) infinity.store(state.policy.distances.data(), place);
  }
  const std::vector<ArcId>& first_arc = state.layout.first_arc;
  LaneSet* const via = state.tables.via.data();
  std::fill(via + first_arc[range.first], via + first_arc[range.last], 0);
}

template <typename Costs>
void load_bits(LaneState& state, const BitState& bits, std::size_t first) {
  const Costs infinity = Costs::all(state.rules.infinity);
  const std::size_t shift = first % 64;
  const auto planes = static_cast<unsigned>(std::bit_width(bits.round));
  const Layout& layout = state.layout;
  std::byte* const table = state.tables.costs.data();
  for (Place place = state.reach.first; place < state.reach.last; ++place) {
    const std::size_t word = place * bits.words + first / 64;
    Costs costs =
        infinity.with((bits.known[0][word] | bits.known[1][word]) >> shift, Costs::all(0));
    for (unsigned plane = 0; plane < planes; ++plane) {
      costs = costs.with(bits.planes[plane][word] >> shift, costs.plus(layout.equal_cost << plane));
    }
    costs.store(table, place);
  }
  // A route was learnt from the first neighbour whose offer it equals.
  for (Place place = state.reach.first; place < state.reach.last; ++place) {
    const Costs own = Costs::load(table, place);
    LaneSet open = own.differ(infinity);
    for (const ArcId arc : layout.arcs(place)) {
      const Costs offer = Costs::load(table, layout.neighbour[arc]).plus(state.links.addend[arc]);
      state.tables.via[arc] = open & offer.equal(own);
      open &= ~state.tables.via[arc];
    }
  }
}

template <typename Costs>
void end_cold_start(LaneState& state) {
  state.totals.figures = {};
  for (Place place = state.reach.first; place < state.reach.last; ++place) {
    const LaneSet routed = sum_routes<Costs>(state, place, 1);
    if (state.room == Room::kColdStart) continue;
    state.delivery.delivered[place] = routed | state.tables.own_lane[place];
  }
}

template <typename Costs>
void end_lent_round(LaneState& state, std::span<const BlockSet> unstaged) {
  // The costs here are out of date, so they must not cut a search for cycles short.
  Costs::all(0).store(state.delivery.floor.data(), 0);
  observe_moves<Costs>(state, unstaged);
}

template <typename Costs>
LaneCounts count_lanes(const LaneState& state) {
  using Counts = Row<std::uint32_t, Costs::kWidth>;
  const Costs infinity = Costs::all(state.rules.infinity);
  Counts changes = Counts::all(0);
  Counts routed_changes = changes;
  Counts link_changes = changes;
  for (const Change& change : state.staged.changes()) {
    const LaneSet lanes = change.lanes;
    const LaneSet finite = Costs::load(state.tables.costs.data(), change.place).differ(infinity);
    changes = changes.with(lanes, changes.plus(1));
    routed_changes = routed_changes.with(lanes & finite, routed_changes.plus(1));
    link_changes =
        link_changes.with(lanes, link_changes.plus(state.links.live_count[change.place]));
    if ((lanes & state.tables.down) == 0) continue;
    // After LaneTile::fail_destinations, a link can be dead in one lane alone. Adding all ones
    // takes one away.
    LaneSet link_down = 0;
    for (const ArcId arc : state.layout.arcs(change.place)) {
      if (state.links.cost[arc] != 0)
        link_down |= state.tables.own_lane[state.layout.neighbour[arc]];
    }
    link_down &= lanes & state.tables.down;
    if (link_down != 0) link_changes = link_changes.with(link_down, link_changes.plus(~0U));
  }
  LaneCounts counts;
  changes.store(counts.changes.data(), 0);
  routed_changes.store(counts.routed_changes.data(), 0);
  link_changes.store(counts.link_changes.data(), 0);
  return counts;
}

LaneKernel choose_lane_kernel(const Rules& rules) {
  return with_row_type(rules, [](auto row) {
    using Costs = typename decltype(row)::type;
    return LaneKernel{.clear = clear_routes<Costs>,
                      .load = load_bits<Costs>,
                      .cold_round = cold_round<Costs>,
                      .end_cold_start = end_cold_start<Costs>,
                      .begin_phase = begin_delivery<Costs>,
                      .round = general_round<Costs>,
                      .end_lent_round = end_lent_round<Costs>,
                      .add_up_outage = add_up_outage<Costs::kWidth>,
                      .close_totals = close_totals<Costs>,
                      .prepare_change = prepare_change<Costs>,
                      .undo = restore_routers<Costs>,
                      .track = track<Costs>,
                      .deliver = set_delivery<true>,
                      .count_lanes = count_lanes<Costs>,
                      .peak_cost = peak_cost<Costs>};
  });
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dvbench::rounds {

LaneKernel lane_kernel(const Rules& rules) {
  return DVBENCH_FOR_ISA(rules.isa, choose_lane_kernel)(rules);
}

}  // namespace dvbench::rounds
#endif
