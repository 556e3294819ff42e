// Compiles the lane kernel for each instruction set, lane size and tile width.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/lane_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/dispatch.h"
#include "engine/rounds/cold_round-inl.h"
#include "engine/rounds/general_round-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <typename Costs>
void clear_routes(LaneState& state, PlaceRange range) {
  const Costs infinity = Costs::all(state.rules.infinity);
  for (Place place = range.first; place < range.last; ++place)
    infinity.store(state.costs.data(), place);
  const std::vector<ArcId>& first_arc = state.layout.first_arc;
  std::fill(state.via.data() + first_arc[range.first], state.via.data() + first_arc[range.last], 0);
}

template <typename Costs>
LaneCounts count_lanes(const LaneState& state) {
  using Counts = Row<std::uint32_t, Costs::kWidth>;
  const Costs infinity = Costs::all(state.rules.infinity);
  Counts changes = Counts::all(0);
  Counts routed_changes = changes;
  Counts link_changes = changes;
  for (const auto [place, lanes] : std::span(state.changes.data(), state.change_count)) {
    const LaneSet finite = Costs::load(state.costs.data(), place).differ(infinity);
    changes = changes.with(lanes, changes.plus(1));
    routed_changes = routed_changes.with(lanes & finite, routed_changes.plus(1));
    link_changes = link_changes.with(lanes, link_changes.plus(state.live_links[place]));
    // Only a general tile has watches. Adding all ones takes one away.
    const LaneSet link_down = state.watch.data() == nullptr ? 0 : state.watch[place].neighbour_down;
    if (link_down != 0 && state.watch[place].phase == state.phase) {
      link_changes = link_changes.with(lanes & link_down, link_changes.plus(~0U));
    }
  }
  LaneCounts counts;
  changes.store(counts.changes.data(), 0);
  routed_changes.store(counts.routed_changes.data(), 0);
  link_changes.store(counts.link_changes.data(), 0);
  return counts;
}

template <typename Costs>
void load_bits(LaneState& state, const BitState& bits, std::size_t first) {
  const Costs infinity = Costs::all(state.rules.infinity);
  const std::size_t shift = first % 64;
  const auto planes = static_cast<unsigned>(std::bit_width(bits.round));
  const Relaxer<Costs> relaxer(state, false, false);
  const Layout& layout = state.layout;
  for (Place place = state.reach.first; place < state.reach.last; ++place) {
    const std::size_t word = place * bits.words + first / 64;
    Costs costs =
        infinity.with((bits.known[0][word] | bits.known[1][word]) >> shift, Costs::all(0));
    for (unsigned plane = 0; plane < planes; ++plane) {
      costs = costs.with(bits.planes[plane][word] >> shift, costs.plus(layout.equal_cost << plane));
    }
    costs.store(state.costs.data(), place);
  }
  // A route was learnt from the first neighbour one link nearer, which is also the lowest offer.
  for (Place place = state.reach.first; place < state.reach.last; ++place) {
    const ArcRange arcs = layout.arcs(place);
    relaxer.choose(arcs, Costs::load(state.costs.data(), place), 0, state.via.data() + arcs.first);
  }
}

template <typename Costs>
LaneKernel kernel_for() {
  return {clear_routes<Costs>, load_bits<Costs>,  cold_round<Costs>, GeneralRound<Costs>::run,
          touch<Costs>,        add_routes<Costs>, count_lanes<Costs>};
}

template <std::size_t Width>
LaneKernel kernel_for(Cost infinity) {
  if (lane_bytes(infinity) == 1) return kernel_for<Row<std::uint8_t, Width>>();
  if (lane_bytes(infinity) == 2) return kernel_for<Row<std::uint16_t, Width>>();
  return kernel_for<Row<std::uint32_t, Width>>();
}

LaneKernel choose_lane_kernel(const Rules& rules) {
  return rules.narrow ? kernel_for<lane_tile_width(true)>(rules.infinity)
                      : kernel_for<lane_tile_width(false)>(rules.infinity);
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
