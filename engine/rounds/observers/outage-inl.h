// Traffic lost. It keeps, for every route, whether a packet that follows next hops would arrive.
// Only a move of a next hop alters that, for the router and all that route through it.
//
// Whether a route counts depends on its having a next hop at the end of the phase, so each flip is
// noted, and they are added up then.
#if defined(DVBENCH_OUTAGE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_OUTAGE_INL_H
#undef DVBENCH_OUTAGE_INL_H
#else
#define DVBENCH_OUTAGE_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/row-inl.h"
#include "engine/rounds/observers/loops-inl.h"
#include "engine/rounds/observers/totals-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Appends to `queue` the routes that pass through those in it, as far as `take(place, lanes)`
// accepts them. It returns the lanes that it took.
template <typename Take>
HWY_INLINE void spread_upstream(const LaneState& state, std::vector<Routes>& queue,
                                const Take& take) {
  const Layout& layout = state.layout;
  const LaneSet* const via = state.tables.via.data();
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const auto [place, lanes] = queue[next];
    for (const ArcId arc : layout.arcs(place)) {
      const LaneSet through = lanes & via[layout.reverse[arc]];
      if (through == 0) continue;
      const LaneSet taken = take(layout.neighbour[arc], through);
      if (taken != 0) queue.push_back({layout.neighbour[arc], taken});
    }
  }
}

// The lanes in which a router's next hop is among `good(place)`.
template <typename Good>
HWY_INLINE LaneSet leads_to(const LaneState& state, Place place, const Good& good) {
  LaneSet lanes = 0;
  for (const ArcId arc : state.layout.arcs(place)) {
    lanes |= state.tables.via[arc] & good(state.layout.neighbour[arc]);
  }
  return lanes;
}

HWY_INLINE LaneSet leads_to_delivery(const LaneState& state, Place place) {
  const LaneSet* const delivered = state.outage.delivered.data();
  return leads_to(state, place, [delivered](Place hop) HWY_ATTR { return delivered[hop]; });
}

// From the next round on, packets arrive or do not, on these routes and all that pass through them.
template <bool Arrives>
void set_delivery(LaneState& state, Routes routes) {
  Outage& outage = state.outage;
  const auto flip = [&](Place place, LaneSet lanes) HWY_ATTR {
    lanes &= Arrives ? ~outage.delivered[place] : outage.delivered[place];
    outage.delivered[place] ^= lanes;
    if (lanes != 0) outage.flips.push_back({{place, lanes}, state.round + 1, Arrives});
    return lanes;
  };
  outage.queue.assign(1, {routes.place, flip(routes.place, routes.lanes)});
  spread_upstream(state, outage.queue, flip);
}

// At the start of a phase: lists the routes whose path crosses a broken one.
inline void find_stranded(LaneState& state) {
  Outage& outage = state.outage;
  for (const Routes& routes : outage.stranded) outage.stranded_at[routes.place] = 0;
  outage.stranded.clear();
  outage.stranded_count = 0;
  const auto strand = [&](Place place, LaneSet lanes) HWY_ATTR {
    lanes &= ~outage.stranded_at[place];
    outage.stranded_at[place] |= lanes;
    outage.stranded_count += count(lanes);
    return lanes;
  };
  for (const auto [place, lanes] : outage.broken) {
    outage.stranded.push_back({place, strand(place, lanes)});
  }
  spread_upstream(state, outage.stranded, strand);
}

// After round 1. In most lanes every broken route has gone straight to an intact path, and then the
// many routes behind them need never be marked. Marks the rest, and returns the lanes that it left.
inline LaneSet settle_stranded(LaneState& state) {
  Outage& outage = state.outage;
  if (outage.broken.empty()) return 0;
  const auto mended = [&](Place place) HWY_ATTR {
    return outage.stranded_at[place] & leads_to(state, place, [&](Place hop) HWY_ATTR {
             return outage.delivered[hop] & ~outage.stranded_at[hop];
           });
  };
  LaneSet unmended = 0;
  for (const auto [place, lanes] : outage.broken) unmended |= lanes & ~mended(place);
  for (const Change& change : state.staged.changes()) {
    unmended |= change.moved & ~mended(change.place);
  }
  if (unmended == 0) return ~LaneSet{0};
  for (const auto [place, lanes] : outage.stranded) {
    if ((lanes & unmended) == 0) continue;
    outage.delivered[place] &= ~(lanes & unmended);
    outage.flips.push_back({{place, lanes & unmended}, state.round + 1, false});
  }
  return ~unmended;
}

// Before a round replaces a router's `costs` with `new_costs`.
template <typename Costs>
HWY_INLINE void watch_floor(LaneState& state, const Change& change, const Costs& new_costs) {
  const bool delivered = (change.lanes & state.outage.delivered[change.place]) != 0;
  if (!delivered && !state.policy.shape.distance) return;
  const Costs costs = Costs::load(state.tables.costs.data(), change.place);
  const Costs floor = Costs::load(state.outage.floor.data(), 0);
  floor.with(new_costs.above(costs), floor.min(costs)).store(state.outage.floor.data(), 0);
}

template <typename Costs>
HWY_INLINE void reset_floor(LaneState& state) {
  Costs::all(state.rules.infinity).store(state.outage.floor.data(), 0);
}

// Routers that each move to a delivered neighbour may close a cycle between them. The next hop of
// its cheapest router has then risen from below that router's cost (loops-inl.h), so no router on
// it is cheaper than the floor: the lowest cost from which any rose. That keeps the walks short.
template <typename Costs>
void lose_new_cycles(LaneState& state) {
  Outage& outage = state.outage;
  const Costs floor = Costs::load(outage.floor.data(), 0);
  const LaneSet rose = floor.differ(Costs::all(state.rules.infinity));
  const auto above_floor = [&](Place place) HWY_ATTR {
    return outage.delivered[place] & floor.at_most(Costs::load(state.tables.costs.data(), place));
  };
  state.loops.found.clear();
  for (const auto [place, lanes] : outage.kept_moves) {
    if ((lanes & rose) != 0) walk_from(state, {place, lanes & rose}, above_floor);
  }
  end_walks(state.loops);
  for (const Routes& cycle : state.loops.found) set_delivery<false>(state, cycle);
}

// After a round. Returns the lanes in which a loop may have begun or ended.
template <typename Costs>
LaneSet follow_moves(LaneState& state) {
  Outage& outage = state.outage;
  const LaneSet watched = state.round == 1 ? ~settle_stranded(state) : ~LaneSet{0};
  outage.kept_moves.clear();
  outage.mending_moves.clear();
  LaneSet suspects = 0;
  for (const Change& change : state.staged.changes()) {
    const LaneSet moved = change.moved & watched;
    if (moved == 0) continue;
    const LaneSet arrived = outage.delivered[change.place];
    const LaneSet arrives = leads_to_delivery(state, change.place);
    suspects |= moved & ~(arrived & arrives);
    if ((moved & (arrived | arrives)) == 0) continue;
    if (const LaneSet lanes = moved & arrived & ~arrives; lanes != 0) {
      set_delivery<false>(state, {change.place, lanes});
    }
    if (const LaneSet lanes = moved & arrived & arrives; lanes != 0) {
      outage.kept_moves.push_back({change.place, lanes});
    }
    if (const LaneSet lanes = moved & ~arrived & arrives; lanes != 0) {
      outage.mending_moves.push_back({change.place, lanes});
    }
  }
  if (!outage.kept_moves.empty()) {
    lose_new_cycles<Costs>(state);
    for (const Routes& cycle : state.loops.found) suspects |= cycle.lanes;
  }
  // Last, when every route that is still marked as delivered really is.
  for (const auto [place, lanes] : outage.mending_moves) {
    set_delivery<true>(state, {place, lanes & leads_to_delivery(state, place)});
  }
  return suspects;
}

// At the end of a phase, when a route is delivered exactly if it has a next hop.
inline void add_up_outage(LaneState& state) {
  Outage& outage = state.outage;
  Totals& totals = state.totals;
  const std::uint64_t rounds = state.round;
  // Unsigned arithmetic wraps, so this many takes one away.
  constexpr std::uint64_t kMinusOne = ~std::uint64_t{0};

  std::uint64_t stranded = outage.stranded_count;
  std::uint64_t missing = 0;
  for (const auto [place, had_routes] : totals.changed) {
    const LaneSet delivered = outage.delivered[place] & ~state.tables.own_lane[place];
    stranded -= count(outage.stranded_at[place] & ~delivered);
    missing += count(delivered & ~had_routes);
    add_to_figure(totals, &Figures::outage, delivered & ~had_routes, rounds);
  }
  if (totals.by_lane == nullptr) {
    totals.figures.outage += stranded;
  } else {
    for (const auto [place, lanes] : outage.stranded) {
      add_to_figure(totals, &Figures::outage, lanes & outage.delivered[place]);
    }
  }

  // First the differences from round to round, and then their running sum.
  outage.series.assign(rounds + 2, 0);
  outage.series[0] = missing + stranded;
  outage.series[1] = kMinusOne * stranded;
  for (const auto& [routes, round, arrives] : outage.flips) {
    const LaneSet lanes = routes.lanes & outage.delivered[routes.place];
    const std::uint64_t sign = arrives ? kMinusOne : 1;
    outage.series[round - 1] += sign * count(lanes);
    add_to_figure(totals, &Figures::outage, lanes, sign * (rounds + 1 - round));
  }
  outage.series.resize(rounds);
  for (std::size_t round = 1; round < rounds; ++round) {
    outage.series[round] += outage.series[round - 1];
  }
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
