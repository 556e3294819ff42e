// Exact detection of forwarding loops, by following next hops from the few routers that could be
// on one.
//
// Take the cheapest router on a cycle. Its next hop costs no less than it does, so either its route
// is held, or that next hop's cost has just risen. So every cycle passes through a router that the
// round staged. Under a loop-free policy a cycle could outlive those, but not begin without them.
#if defined(DVBENCH_LOOPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_LOOPS_INL_H
#undef DVBENCH_LOOPS_INL_H
#else
#define DVBENCH_LOOPS_INL_H
#endif

#include <hwy/highway.h>

#include <span>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

HWY_INLINE void note_cycle(Loops& loops, Place place, LaneSet lanes) {
  // Lanes that are noted together are walked together in the next round.
  for (Routes& noted : loops.found) {
    if (noted.place != place) continue;
    noted.lanes |= lanes;
    return;
  }
  loops.found.push_back({place, lanes});
}

// Follows next hops depth first, all lanes at once, through the routes that `within(place)` gives.
// Returns the lanes that come back to their own path, and adds where they do to `loops.found`.
template <typename Within>
HWY_INLINE LaneSet walk_from(Loops& loops, const Forwarding& paths, Routes start,
                             const Within& within) {
  constexpr Place kLeaving = Place{1} << 31;
  static_assert(kMaxRouters < kLeaving);
  LaneSet looped = 0;
  loops.path.push(start.place, start.lanes);
  while (!loops.path.empty()) {
    const Place place = loops.path.back().place;
    LaneSet lanes = loops.path.back().lanes;
    loops.path.pop();
    Loops::Marks& marks = loops.marks[place & ~kLeaving];
    if ((place & kLeaving) != 0) {
      marks.on_path &= ~lanes;
      continue;
    }
    if (const LaneSet closed = lanes & marks.on_path; closed != 0) {
      looped |= closed;
      note_cycle(loops, place, closed);
    }
    lanes &= ~marks.seen;
    if (lanes != 0) lanes &= within(place);
    if (lanes == 0) continue;
    if (marks.seen == 0) loops.marked.push_back(place);
    marks.seen |= lanes;
    marks.on_path |= lanes;
    loops.path.push(place | kLeaving, lanes);
    for (const ArcId arc : paths.layout.arcs(place)) {
      const LaneSet onward = lanes & paths.via[arc];
      if (onward != 0) loops.path.push(paths.layout.neighbour[arc], onward);
    }
  }
  return looped;
}

HWY_INLINE void end_walks(Loops& loops) {
  for (const Place place : loops.marked) loops.marks[place].seen = 0;
  loops.marked.clear();
}

// Brings `loops.lanes` up to date, once `paths.delivered` is. No packet on a cycle is delivered,
// and `suspects` are the lanes in which a move may have begun or ended one. Every router that
// changed or holds a route is in `staged` or, after a round on a bundle, in `unstaged`.
inline void find_loops(Loops& loops, const Forwarding& paths, LaneSet suspects,
                       std::span<const Change> staged, std::span<const BlockSet> unstaged) {
  suspects |= std::exchange(loops.unchecked, 0);
  if (suspects == 0) return;
  const auto undelivered = [&](Place place) HWY_ATTR { return ~paths.delivered[place]; };
  LaneSet open = suspects;
  loops.found.clear();
  // Most loops last, or drift by a hop, so the last round's are tried first.
  for (const auto [place, lanes] : loops.known) {
    if ((lanes & ~suspects) != 0) note_cycle(loops, place, lanes & ~suspects);
    if ((lanes & open) != 0) open &= ~walk_from(loops, paths, {place, lanes & open}, undelivered);
  }
  const auto search_from = [&](Place place, LaneSet lanes) HWY_ATTR {
    lanes &= undelivered(place);
    if (lanes != 0) lanes &= ~loops.marks[place].seen;
    if (lanes != 0) open &= ~walk_from(loops, paths, {place, lanes}, undelivered);
  };
  for (const Change& change : staged) {
    if (open == 0) break;
    search_from(change.place, change.restless ? open : open & change.lanes);
  }
  for (const auto [block, places] : unstaged) {
    if (open == 0) break;
    for (const unsigned bit : SetBits{places}) search_from(block * kBlockSize + bit, open);
  }
  end_walks(loops);
  loops.known.swap(loops.found);
  loops.lanes = (loops.lanes & ~suspects) | (suspects & ~open);
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
