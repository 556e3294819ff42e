// Counting to infinity: a lane is marked once some router's route in it has risen three times.
#if defined(DVBENCH_COUNTING_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_COUNTING_INL_H
#undef DVBENCH_COUNTING_INL_H
#else
#define DVBENCH_COUNTING_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Before the first change to a router's table in a phase.
template <typename Costs>
HWY_INLINE void open_counting(LaneState& state, Place place) {
  Costs::load(state.tables.costs.data(), place).store(state.counting.last_finite.data(), place);
  state.counting.rises[place] = {};
}

// `lanes` have just changed to these finite costs.
template <typename Costs>
HWY_INLINE void watch_counting(Counting& counting, Place place, const Costs& costs, LaneSet lanes) {
  // A long count is marked early, and then costs nothing more to watch.
  if ((lanes & ~counting.lanes) == 0) return;
  const Costs last_finite = Costs::load(counting.last_finite.data(), place);
  const LaneSet rose = costs.above(last_finite) & lanes;
  last_finite.with(lanes, costs).store(counting.last_finite.data(), place);
  Counting::Rises& rises = counting.rises[place];
  counting.lanes |= rises.twice & rose;
  rises.twice |= rises.once & rose;
  rises.once |= rose;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
