// The figures that come from the tables: the sums over routes, the peak cost and cut_off. A phase
// corrects the sums for just the routers that it changed, so a small failure stays cheap.
#if defined(DVBENCH_TOTALS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_TOTALS_INL_H
#undef DVBENCH_TOTALS_INL_H
#else
#define DVBENCH_TOTALS_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Adds `each` for every one of `lanes`.
HWY_INLINE void add_to_figure(Totals& totals, std::uint64_t Figures::*figure, LaneSet lanes,
                              std::uint64_t each = 1) {
  totals.figures.*figure += count(lanes) * each;
  if (HWY_LIKELY(totals.by_lane == nullptr)) return;
  for (const unsigned lane : SetBits{lanes}) (*totals.by_lane)[lane].*figure += each;
}

// Puts a router's routes into the sums, or with a `sign` of -1 takes them out. Returns their lanes.
template <typename Costs>
HWY_INLINE LaneSet sum_routes(LaneState& state, Place place, int sign) {
  using Lane = typename Costs::Lane;
  const Costs own = Costs::load(state.tables.costs.data(), place);
  alignas(64) Lane finite[Costs::kWidth];
  own.zero_where_equal(own, Costs::all(state.rules.infinity)).store(finite, 0);
  // The narrowest type that holds the sum lets the compiler vectorise it well.
  std::conditional_t<sizeof(Lane) < 4, std::uint32_t, std::uint64_t> cost_sum = 0;
  for (const Lane cost : finite) cost_sum += cost;
  LaneSet routed = 0;
  std::uint64_t hop_sum = 0;
  for (const ArcId arc : state.layout.arcs(place)) {
    routed |= state.tables.via[arc];
    hop_sum += count(state.tables.via[arc]) * state.layout.neighbour_number[arc];
  }
  const auto factor = static_cast<std::uint64_t>(std::int64_t{sign});
  state.totals.figures.reachable += factor * count(routed);
  state.totals.figures.cost_sum += factor * cost_sum;
  state.totals.figures.hop_sum += factor * hop_sum;
  return routed;
}

// Before the first change to a router's table in a phase.
template <typename Costs>
HWY_INLINE void open_totals(LaneState& state, Place place) {
  state.totals.has_changed[place] = true;
  state.totals.changed.push(place, sum_routes<Costs>(state, place, -1));
}

template <typename Costs>
void close_totals(LaneState& state) {
  for (const auto [place, had_routes] : state.totals.changed) {
    const LaneSet lost = had_routes & ~sum_routes<Costs>(state, place, 1);
    add_to_figure(state.totals, &Figures::cut_off, lost & ~state.tables.down);
  }
}

// `lanes` have just changed to these finite costs.
template <typename Costs>
HWY_INLINE void raise_peak(Costs& peak, const Costs& costs, LaneSet lanes) {
  peak = peak.with(lanes, peak.max(costs));
}

template <typename Costs>
Cost peak_cost(const LaneState& state) {
  const auto* const lanes = reinterpret_cast<const typename Costs::Lane*>(state.totals.peak.data());
  typename Costs::Lane highest = 0;
  for (std::size_t lane = 0; lane < Costs::kWidth; ++lane) highest = std::max(highest, lanes[lane]);
  return highest;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
