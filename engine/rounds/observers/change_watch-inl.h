// Shows each change of a round to the observers.
#if defined(DVBENCH_CHANGE_WATCH_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_CHANGE_WATCH_INL_H
#undef DVBENCH_CHANGE_WATCH_INL_H
#else
#define DVBENCH_CHANGE_WATCH_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/journal-inl.h"
#include "engine/rounds/observers/counting-inl.h"
#include "engine/rounds/observers/delivery-inl.h"
#include "engine/rounds/observers/totals-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Before the first change to a router's table in a phase.
template <typename Costs>
HWY_NOINLINE void prepare_change(LaneState& state, Place place) {
  if (state.totals.has_changed[place]) return;
  save_router<Costs>(state, place);
  open_totals<Costs>(state, place);
  open_counting<Costs>(state, place);
}

// It keeps its sums to itself, where they can stay in registers, until `finish`.
template <typename Costs>
class ChangeWatch {
 public:
  HWY_INLINE explicit ChangeWatch(LaneState& state)
      : peak_(Costs::load(state.totals.peak.data(), 0)),
        floor_(Costs::load(state.delivery.floor.data(), 0)),
        state_(state),
        floor_lanes_(state.round == 1 || state.policy.shape.distance ? Costs::kAll : 0) {}

  // Before the routes in `lanes` change.
  HWY_INLINE void prepare(Place place, LaneSet lanes, LaneSet moved) {
    if (HWY_UNLIKELY(!state_.totals.has_changed[place])) prepare_change<Costs>(state_, place);
    if (HWY_UNLIKELY((moved & ~state_.delivery.tracked[place]) != 0)) {
      track<Costs>(state_, {place, lanes});
    }
  }

  // Before `costs` replace the router's own. It will have a next hop in `routed`.
  HWY_INLINE void watch(Place place, LaneSet lanes, LaneSet routed, const Costs& costs) {
    raise_peak(peak_, costs, lanes & routed);
    watch_counting(state_.counting, place, costs, lanes & routed);
    if ((lanes & (floor_lanes_ | state_.delivery.delivered[place])) != 0) {
      const Costs before = Costs::load(state_.tables.costs.data(), place);
      floor_ = floor_.with(costs.above(before), floor_.min(before));
    }
    lanes_ |= lanes;
    changes_ += count(lanes);
    routed_changes_ += count(lanes & routed);
    link_changes_ += count(lanes) * state_.links.live_count[place];
  }

  HWY_INLINE void finish(Round& round) {
    peak_.store(state_.totals.peak.data(), 0);
    floor_.store(state_.delivery.floor.data(), 0);
    // If no cost rises in round 1, none ever does.
    if (state_.round == 1) {
      state_.counting.any_rose = floor_.differ(Costs::all(state_.rules.infinity)) != 0;
    }
    round.changed_lanes |= lanes_;
    round.changes += changes_;
    round.routed_changes += routed_changes_;
    round.link_changes += link_changes_;
  }

 private:
  Costs peak_;
  Costs floor_;
  LaneState& state_;
  LaneSet floor_lanes_;  // those in which even an undelivered route's rise lowers the floor
  LaneSet lanes_ = 0;
  std::uint64_t changes_ = 0;
  std::uint64_t routed_changes_ = 0;
  std::uint64_t link_changes_ = 0;
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
