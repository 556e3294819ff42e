// Whether a packet that follows next hops would arrive. Only a move of a next hop alters that, for
// the router and for all that route through it.
//
// Those can be most of the network, so only some routes are tracked: each that moves, and the paths
// that it leaves and joins. The rest hang in whole trees from tracked routes, and fare as those do.
#if defined(DVBENCH_DELIVERY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_DELIVERY_INL_H
#undef DVBENCH_DELIVERY_INL_H
#else
#define DVBENCH_DELIVERY_INL_H
#endif

#include <hwy/highway.h>

#include <span>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/row-inl.h"
#include "engine/rounds/observers/loops-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

HWY_INLINE void note_flip(Delivery& delivery, Place place, LaneSet lanes, std::uint32_t round,
                          bool arrives) {
  delivery.flips.push(place, delivery.last_flip[place], lanes, round, arrives);
  delivery.last_flip[place] = static_cast<std::uint32_t>(delivery.flips.size());
}

// A route that has only hung from its next hop has the same past.
inline void inherit(Delivery& delivery, const Delivery::Hop& hop) {
  delivery.delivered[hop.place] &= delivery.delivered[hop.next_hop] | ~hop.lanes;
  for (std::uint32_t number = delivery.last_flip[hop.next_hop]; number != 0;) {
    const Delivery::Flip flip = delivery.flips[number - 1];
    if (const LaneSet lanes = flip.lanes & hop.lanes; lanes != 0) {
      note_flip(delivery, hop.place, lanes, flip.round, flip.arrives);
    }
    number = flip.previous;
  }
}

// Tracks these routes, none of which has moved yet, and their paths as far as those may change.
template <typename Costs>
HWY_NOINLINE void track(LaneState& state, Routes start) {
  Delivery& delivery = state.delivery;
  const Costs intact = Costs::load(delivery.intact_below.data(), 0);
  // Each lane has one unbroken path in `hops`, so that it can be settled from its end backward.
  const auto take = [&](Place place, LaneSet lanes) HWY_ATTR {
    lanes &= ~delivery.tracked[place];
    if (lanes == 0) return;
    if (delivery.tracked[place] == 0) delivery.tracked_places.push(place);
    delivery.tracked[place] |= lanes;
    lanes &= Costs::load(state.tables.costs.data(), place).above(intact);
    for (const ArcId arc : state.layout.arcs(place)) {
      const LaneSet onward = lanes & state.tables.via[arc];
      if (onward != 0) delivery.hops.push(place, state.layout.neighbour[arc], onward);
    }
  };
  take(start.place, start.lanes);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < delivery.hops.size(); ++next) {
    take(delivery.hops[next].next_hop, delivery.hops[next].lanes);
  }
  for (; !delivery.hops.empty(); delivery.hops.pop()) inherit(delivery, delivery.hops.back());
}

// From the next round on, packets arrive or do not, on these routes and all that pass through them.
template <bool Arrives>
void set_delivery(LaneState& state, std::span<const Routes> seeds) {
  Delivery& delivery = state.delivery;
  const ArcId* const first_arc = state.layout.first_arc.data();
  const Place* const neighbour = state.layout.neighbour.data();
  const ArcId* const reverse = state.layout.reverse.data();
  const LaneSet* const via = state.tables.via.data();
  LaneSet* const delivered = delivery.delivered.data();
  const LaneSet* const tracked = delivery.tracked.data();
  const std::uint32_t round = state.round + 1;
  const auto flip = [&](Place place, LaneSet lanes) HWY_ATTR {
    lanes &= Arrives ? ~delivered[place] : delivered[place];
    if (lanes == 0) return;
    delivered[place] ^= lanes;
    note_flip(delivery, place, lanes, round, Arrives);
    const std::size_t last = first_arc[place + 1];
    for (std::size_t arc = first_arc[place]; arc < last; ++arc) {
      const LaneSet through = lanes & via[reverse[arc]];
      if (through != 0) delivery.upstream.push(neighbour[arc], through & tracked[neighbour[arc]]);
    }
  };
  for (const Routes& seed : seeds) flip(seed.place, seed.lanes);
  while (!delivery.upstream.empty()) {
    const Place place = delivery.upstream.back().place;
    const LaneSet lanes = delivery.upstream.back().lanes;
    delivery.upstream.pop();
    flip(place, lanes);
  }
}

// Before a phase's events empty any table. They alter links only between `ends`.
//
// Every change has its cause in an event or in a cheaper route's change, so a route that is cheaper
// than those of all the ends stays as it is. Only a loop-free policy's signals can move any route.
template <typename Costs>
void begin_delivery(LaneState& state, std::span<const Place> ends, std::span<const Routes> broken) {
  const Costs infinity = Costs::all(state.rules.infinity);
  Costs intact = state.policy.shape.distance ? Costs::all(0) : infinity;
  for (const Place place : ends) intact = intact.min(Costs::load(state.tables.costs.data(), place));
  intact.store(state.delivery.intact_below.data(), 0);
  infinity.store(state.delivery.floor.data(), 0);
  for (const Routes& routes : broken) track<Costs>(state, routes);
  set_delivery<false>(state, broken);
}

// Routers that each move to a delivered neighbour may close a cycle between them. The next hop of
// its cheapest router has then risen from below that router's cost (loops-inl.h), so no router on
// it is cheaper than the floor: the lowest cost from which any rose. That keeps the walks short.
// Returns the lanes that have such a cycle.
template <typename Costs>
LaneSet lose_new_cycles(LaneState& state) {
  Delivery& delivery = state.delivery;
  const Costs floor = Costs::load(delivery.floor.data(), 0);
  const LaneSet rose = floor.differ(Costs::all(state.rules.infinity));
  if (rose == 0) return 0;
  const auto above_floor = [&](Place place) HWY_ATTR {
    return delivery.delivered[place] & floor.at_most(Costs::load(state.tables.costs.data(), place));
  };
  LaneSet looped = 0;
  state.loops.found.clear();
  for (const auto [place, lanes] : delivery.kept_moves) {
    if ((lanes & rose) != 0)
      looped |= walk_from(state.loops, state.forwarding(), {place, lanes & rose}, above_floor);
  }
  end_walks(state.loops);
  if (looped != 0) set_delivery<false>(state, state.loops.found);
  return looped;
}

// Those of `lanes` in which packets arrive from a router's next hop, which it tracks.
template <typename Costs>
HWY_INLINE LaneSet arrives_from_next_hop(LaneState& state, Place place, LaneSet lanes) {
  LaneSet arrives = 0;
  for (const ArcId arc : state.layout.arcs(place)) {
    const LaneSet through = lanes & state.tables.via[arc];
    if (through == 0) continue;
    const Place hop = state.layout.neighbour[arc];
    if (HWY_UNLIKELY((through & ~state.delivery.tracked[hop]) != 0)) {
      track<Costs>(state, {hop, through});
    }
    arrives |= through & state.delivery.delivered[hop];
  }
  return arrives;
}

// After a round. Returns the lanes in which a loop may have begun or ended.
template <typename Costs>
LaneSet follow_moves(LaneState& state) {
  Delivery& delivery = state.delivery;
  delivery.losing_moves.clear();
  delivery.kept_moves.clear();
  delivery.mending_moves.clear();
  LaneSet suspects = 0;
  for (const Change& change : state.staged.changes()) {
    if (change.moved == 0) continue;
    const Place place = change.place;
    const LaneSet arrived = change.moved & delivery.delivered[place];
    const LaneSet arrives = arrives_from_next_hop<Costs>(state, place, change.moved);
    // A move to a delivered route can only end a loop.
    suspects |= (change.moved & ~arrives) | (arrives & ~arrived & state.loops.lanes);
    if ((arrives & ~arrived) != 0) delivery.mending_moves.push(place, arrives & ~arrived);
    if (arrived == 0) continue;
    if ((arrived & ~arrives) != 0) delivery.losing_moves.push(place, arrived & ~arrives);
    if ((arrived & arrives) != 0) delivery.kept_moves.push(place, arrived & arrives);
  }
  const std::size_t flips = delivery.flips.size();
  if (!delivery.losing_moves.empty()) set_delivery<false>(state, delivery.losing_moves);
  if (!delivery.kept_moves.empty()) suspects |= lose_new_cycles<Costs>(state);
  // Last, when every route that is still marked as delivered really is.
  if (delivery.flips.size() != flips) {
    for (Routes& move : delivery.mending_moves) {
      move.lanes = arrives_from_next_hop<Costs>(state, move.place, move.lanes);
    }
  }
  if (!delivery.mending_moves.empty()) set_delivery<true>(state, delivery.mending_moves);
  return suspects;
}

// Brings the delivery of routes and the loops up to date with the staged moves; see find_loops.
template <typename Costs>
HWY_INLINE void observe_moves(LaneState& state, std::span<const BlockSet> unstaged) {
  const LaneSet suspects = follow_moves<Costs>(state);
  if ((suspects | state.loops.unchecked) == 0) return;
  find_loops(state.loops, state.forwarding(), suspects, state.staged.changes(), unstaged);
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
