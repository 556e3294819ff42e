// Loops and lost traffic on a ring or a line. A packet there keeps its direction, so the only loop
// is two neighbours that point at each other, and the routes that pass through a router lie in a
// row beside it.
#if defined(DVBENCH_CHAIN_PATHS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_CHAIN_PATHS_INL_H
#undef DVBENCH_CHAIN_PATHS_INL_H
#else
#define DVBENCH_CHAIN_PATHS_INL_H
#endif

#include <hwy/highway.h>

#include <span>

#include "engine/rounds/kernels/chains/chain_state.h"
#include "engine/rounds/kernels/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Marks the routes that are delivered toward one side, and those that have a path there which costs
// less than infinity. Such a path may cross the end of the ring, and so takes a second lap.
template <typename Costs, Side Toward>
void mark_paths(ChainState& state) {
  const Costs infinity = Costs::all(state.rules.infinity);
  ChainPaths::Router* const paths = state.paths.routers.data();
  Costs path = infinity;
  LaneSet delivered = 0;
  Position position = Toward == kLeft ? 0 : state.size - 1;
  for (std::size_t step = 0; step < 2 * std::size_t{state.size}; ++step) {
    const ChainRouter& router = state.router(position);
    path = path.plus(router.addend[Toward]).min(infinity);
    delivered &= router.via[Toward];
    if (HWY_UNLIKELY(router.exceptions != 0)) {
      if (!state.is_live(position, Toward)) {
        if (step >= state.size) return;
        delivered = 0;
      }
      // A destination that is down has no route even to itself.
      const LaneSet own = state.details[position].own_lane &
                          Costs::load(state.costs.data(), position).differ(infinity);
      path = path.with(own, Costs::all(0));
      delivered |= own;
    }
    paths[position].delivered |= delivered;
    paths[position].lasting |= path.differ(infinity);
    position = state.beside(position, opposite(Toward));
  }
}

// Before a phase's first round, when there is no loop. Outage counts only the routes that last, so
// knowing them now spares a record of every route's past.
template <typename Costs>
DoomedRoutes begin_paths(ChainState& state) {
  ChainPaths& paths = state.paths;
  for (const Position position : paths.suspects) paths.is_suspect[position] = false;
  paths.suspects.clear();
  paths.looped = 0;
  std::fill_n(paths.routers.data(), state.size, ChainPaths::Router{});
  mark_paths<Costs, kLeft>(state);
  mark_paths<Costs, kRight>(state);

  DoomedRoutes doomed;
  paths.undelivered = 0;
  for (Position position = 0; position < state.size; ++position) {
    const auto [delivered, lasting] = paths.routers.data()[position];
    const BySide<LaneSet>& via = state.router(position).via;
    const LaneSet lanes = (via[kLeft] | via[kRight]) & ~lasting & ~state.frozen;
    paths.undelivered += count(lasting & ~delivered);
    doomed.routes += count(lanes);
    doomed.routers += lanes != 0 ? 1 : 0;
  }
  return doomed;
}

// From now on packets arrive, or do not, on these routes and all that pass through them.
template <bool Arrives>
HWY_INLINE void set_chain_delivery(ChainState& state, Move start) {
  ChainPaths::Router* const paths = state.paths.routers.data();
  const ChainRouter* const routers = state.routers.data();
  std::uint64_t flips = 0;
  const auto flip = [&](Position position, LaneSet lanes) HWY_ATTR {
    lanes &= Arrives ? ~paths[position].delivered : paths[position].delivered;
    paths[position].delivered ^= lanes;
    flips += count(lanes & paths[position].lasting);
    return lanes;
  };
  const LaneSet flipped = flip(start.position, start.lanes);
  for (const Side side : {kLeft, kRight}) {
    Position position = start.position;
    for (LaneSet lanes = flipped; lanes != 0;) {
      position = state.beside(position, side);
      lanes = flip(position, lanes & routers[position].via[opposite(side)]);
    }
  }
  state.paths.undelivered += Arrives ? -flips : flips;
}

// A router's routes whose next hop delivers packets. Both point into a RingArray.
HWY_INLINE LaneSet arrives_from_next_hop(const ChainRouter* router,
                                         const ChainPaths::Router* path) {
  return (router->via[kLeft] & path[-1].delivered) | (router->via[kRight] & path[1].delivered);
}

HWY_INLINE void find_chain_loops(ChainState& state) {
  ChainPaths& paths = state.paths;
  for (const Move& move : paths.moves_with_upstream) {
    for (const Position position : {state.beside(move.position, kLeft), move.position}) {
      if (!std::exchange(paths.is_suspect[position], true)) paths.suspects.push_back(position);
    }
  }
  paths.looped = 0;
  std::erase_if(paths.suspects, [&](Position position) {
    const ChainRouter* const router = &state.router(position);
    const LaneSet lanes = router[0].via[kRight] & router[1].via[kLeft];
    paths.looped |= lanes;
    paths.is_suspect[position] = lanes != 0;
    return lanes == 0;
  });
}

// After a round in which next hops moved.
inline void follow_chain_moves(ChainState& state) {
  ChainPaths& paths = state.paths;
  const ChainRouter* const routers = state.routers.data();
  ChainPaths::Router* const marks = paths.routers.data();
  std::uint64_t undelivered = paths.undelivered;
  paths.moves_with_upstream.clear();
  paths.routers.copy_ends();
  for (const auto [position, lanes] : std::span(state.moves.data(), state.move_count)) {
    const ChainRouter* const router = routers + position;
    if (HWY_UNLIKELY((lanes & (router[-1].via[kRight] | router[1].via[kLeft])) != 0)) {
      paths.moves_with_upstream.push(position, lanes);
      continue;
    }
    // No other route passes through most of those that move. If the next hop's delivery changes in
    // this round too, the walks below correct this one.
    const auto [before, lasting] = marks[position];
    const LaneSet arrives = arrives_from_next_hop(router, marks + position);
    const LaneSet after = marks[position].delivered = (before & ~lanes) | (arrives & lanes);
    undelivered += count(before & lasting) - count(after & lasting);
  }
  paths.undelivered = undelivered;
  if (!paths.moves_with_upstream.empty()) {
    for (const Move& move : paths.moves_with_upstream) set_chain_delivery<false>(state, move);
    // Now every route that is still marked as delivered really is.
    paths.routers.copy_ends();
    for (const auto [position, lanes] : paths.moves_with_upstream) {
      const LaneSet arrives = arrives_from_next_hop(routers + position, marks + position);
      set_chain_delivery<true>(state, {position, lanes & arrives});
    }
  }
  find_chain_loops(state);
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
