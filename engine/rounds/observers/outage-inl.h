// Traffic lost. A route counts only if it has a next hop at the end of the phase, so the flips of
// delivery-inl.h are added up then, each with the trees that hang from its route.
#if defined(DVBENCH_OUTAGE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_OUTAGE_INL_H
#undef DVBENCH_OUTAGE_INL_H
#else
#define DVBENCH_OUTAGE_INL_H
#endif

#include <hwy/highway.h>

#include <numeric>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/row-inl.h"
#include "engine/rounds/observers/totals-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <std::size_t Width>
using TreeSizes = Row<std::uint32_t, Width>;

// Calls visit(neighbour, lanes) for those of `routes` that a neighbour's routes pass through.
template <typename Visit>
HWY_INLINE void for_each_upstream(const LaneState& state, Routes routes, const Visit& visit) {
  for (const ArcId arc : state.layout.arcs(routes.place)) {
    const LaneSet through = routes.lanes & state.tables.via[state.layout.reverse[arc]];
    if (through != 0) visit(state.layout.neighbour[arc], through);
  }
}

// Finds how many routes pass through each of `root`, itself included. None of them has moved, so
// the answers hold for every phase that starts from the same tables, as those of a sweep do.
template <std::size_t Width>
HWY_NOINLINE void measure_trees(LaneState& state, Routes root) {
  using Sizes = TreeSizes<Width>;
  Outage& outage = state.outage;
  const auto take = [&](Place place, LaneSet lanes) HWY_ATTR {
    lanes &= ~outage.measured[place];
    if (lanes == 0) return;
    if (outage.measured[place] == 0) outage.measured_places.push(place);
    outage.measured[place] |= lanes;
    outage.queue.push(place, lanes);
  };
  take(root.place, root.lanes);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < outage.queue.size(); ++next) {
    for_each_upstream(state, outage.queue[next], take);
  }
  for (; !outage.queue.empty(); outage.queue.pop()) {
    const Routes routes = outage.queue.back();
    Sizes sizes =
        Sizes::load(outage.tree_sizes.data(), routes.place).with(routes.lanes, Sizes::all(1));
    for_each_upstream(state, routes, [&](Place place, LaneSet lanes) HWY_ATTR {
      sizes = sizes.with(lanes, sizes.plus(Sizes::load(outage.tree_sizes.data(), place)));
    });
    sizes.store(outage.tree_sizes.data(), routes.place);
  }
}

// The number of the `flipped` routes and of the untracked ones that hang from them.
template <std::size_t Width>
HWY_NOINLINE std::uint64_t count_with_trees(LaneState& state, const Delivery::Flip& flip,
                                            LaneSet flipped) {
  using Sizes = TreeSizes<Width>;
  Sizes hanging = Sizes::all(0).with(flipped, Sizes::all(1));
  for_each_upstream(state, {flip.place, flipped}, [&](Place place, LaneSet lanes) HWY_ATTR {
    lanes &= ~state.delivery.tracked[place];
    if (lanes == 0) return;
    if ((lanes & ~state.outage.measured[place]) != 0) measure_trees<Width>(state, {place, lanes});
    hanging = hanging.with(lanes, hanging.plus(Sizes::load(state.outage.tree_sizes.data(), place)));
  });
  alignas(64) std::uint32_t by_lane[Width];
  hanging.store(by_lane, 0);
  const std::uint64_t rounds_left = state.round + 1 - flip.round;
  for (std::size_t lane = 0; state.totals.by_lane != nullptr && lane < Width; ++lane) {
    (*state.totals.by_lane)[lane].outage +=
        by_lane[lane] * (flip.arrives ? -rounds_left : rounds_left);
  }
  return std::accumulate(by_lane, by_lane + Width, std::uint64_t{0});
}

// At the end of a phase, when a route is delivered exactly if it has a next hop.
template <std::size_t Width>
void add_up_outage(LaneState& state) {
  Delivery& delivery = state.delivery;
  std::vector<std::uint64_t>& series = state.outage.series;
  const std::uint64_t rounds = state.round;
  std::uint64_t outage = 0;
  // First the differences from round to round, and then their running sum.
  series.assign(state.rules.keeps_series ? rounds : 0, 0);
  const auto add_from = [&](std::uint64_t round, std::uint64_t routes) {
    outage += routes * (rounds + 1 - round);
    if (round <= series.size()) series[round - 1] += routes;
  };
  for (const auto [place, had_routes] : state.totals.changed) {
    const LaneSet gained = delivery.delivered[place] & ~state.tables.own_lane[place] & ~had_routes;
    if (gained == 0) continue;
    add_from(1, count(gained));
    add_to_figure(state.totals, &Figures::outage, gained, rounds);
  }
  for (const Place place : delivery.tracked_places) {
    LaneSet& trees = state.outage.has_trees[place] = 0;
    if (delivery.last_flip[place] == 0) continue;
    for_each_upstream(state, {place, delivery.tracked[place]},
                      [&](Place other, LaneSet lanes)
                          HWY_ATTR { trees |= lanes & ~delivery.tracked[other]; });
  }
  const LaneSet* const delivered = delivery.delivered.data();
  const LaneSet* const has_trees = state.outage.has_trees.data();
  const bool by_lane = state.totals.by_lane != nullptr;
  for (const Delivery::Flip& flip : delivery.flips) {
    const LaneSet lanes = flip.lanes & delivered[flip.place];
    std::uint64_t routes = count(lanes);
    if (by_lane || (lanes & has_trees[flip.place]) != 0) {
      routes = count_with_trees<Width>(state, flip, lanes);
    }
    // Unsigned arithmetic wraps, so this can take away.
    add_from(flip.round, flip.arrives ? -routes : routes);
  }
  std::partial_sum(series.begin(), series.end(), series.begin());
  state.totals.figures.outage = outage;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
