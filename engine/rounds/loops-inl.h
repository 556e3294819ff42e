// Exact detection of forwarding loops, from the few routers that could be on one.
//
// Take the cheapest router on a cycle. Its next hop costs no less than it does, so either its route
// is held, or that next hop's cost rose in this round from below its own. Every cycle therefore
// passes through a suspect (a route that is held or rose), and none of its routers is cheaper than
// the lowest cost that a suspect had before the round: the floor.
#if defined(DVBENCH_LOOPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_LOOPS_INL_H
#undef DVBENCH_LOOPS_INL_H
#else
#define DVBENCH_LOOPS_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/lane_state.h"
#include "engine/rounds/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Follows next hops depth first from one suspect, all lanes at once. Returns the lanes that come
// back to a router on their own path.
template <typename Costs>
HWY_INLINE LaneSet walk_from(LaneState& state, Change suspect, const Costs& floor) {
  constexpr Place kLeaving = Place{1} << 31;
  static_assert(kMaxRouters < kLeaving);
  LaneSet looped = 0;
  state.walk.push_back(suspect);
  while (!state.walk.empty()) {
    auto [place, lanes] = state.walk.back();
    state.walk.pop_back();
    LoopMarks& marks = state.marks[place & ~kLeaving];
    if ((place & kLeaving) != 0) {
      marks.on_path &= ~lanes;
      continue;
    }
    looped |= lanes & marks.on_path;
    lanes &= ~marks.seen & floor.at_most(Costs::load(state.costs.data(), place));
    if (lanes == 0) continue;
    if (marks.seen == 0) state.walked.push_back(place);
    marks.seen |= lanes;
    marks.on_path |= lanes;
    state.walk.push_back({place | kLeaving, lanes});
    for (const ArcId arc : state.layout.arcs(place)) {
      const LaneSet onward = lanes & state.via[arc];
      if (onward != 0) state.walk.push_back({state.layout.neighbour[arc], onward});
    }
  }
  return looped;
}

// Those of `candidates` whose next hops now form a cycle.
template <typename Costs>
LaneSet find_loops(LaneState& state, LaneSet candidates, const Costs& floor) {
  LaneSet looped = 0;
  for (const auto [place, lanes] : state.suspects) {
    const LaneSet open = lanes & candidates & ~looped & ~state.marks[place].seen;
    if (open != 0) looped |= walk_from(state, {place, open}, floor);
  }
  for (const Place place : state.walked) state.marks[place].seen = 0;
  state.walked.clear();
  state.suspects.clear();
  return looped;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
