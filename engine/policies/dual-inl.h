// DUAL, the diffusing update algorithm of EIGRP (RFC 7868, 3.5). A router switches at once only to
// a feasible successor: a neighbour that is nearer than the router has been since it was last
// active. Otherwise it goes active, queries its neighbours, and keeps its next hop until all have
// replied, by when nobody relies on its old cost. docs/model.md has the three steps.
#if defined(DVBENCH_DUAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_DUAL_INL_H
#undef DVBENCH_DUAL_INL_H
#else
#define DVBENCH_DUAL_INL_H
#endif

#include <hwy/highway.h>

#include "engine/policies/poison_reverse-inl.h"
#include "engine/rounds/kernels/lanes/router-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

struct Dual {
  // The feasibility distance, 1 for an active route, and the four sets below.
  static constexpr StateShape kState{.distance = true, .counter = true, .link_sets = 4};
  static constexpr unsigned kQueries = 0;
  static constexpr unsigned kReplies = 1;
  static constexpr unsigned kAwaited = 2;
  static constexpr unsigned kOwed = 3;
  static constexpr bool kIsDefinedByMask = false;

  // The lanes that still wait for a reply, once those of the last round are read.
  template <typename Router>
  static HWY_INLINE LaneSet awaited(const Router& router, std::size_t link) {
    return router.link_set(kAwaited, link) & ~router.neighbour_link_set(kReplies, link);
  }

  // Step 1: a computation ends with its last reply, and that resets the feasibility distance.
  template <typename Router>
  static HWY_INLINE auto distance_after_replies(const Router& router, LaneSet& waiting) {
    const LaneSet active = router.counter().equals(1);
    waiting = 0;
    if (active == 0) return router.distance();
    for (std::size_t link = 0; link < router.links(); ++link) waiting |= awaited(router, link);
    return router.distance().with(active & ~waiting, router.cost());
  }

  template <typename Router, typename Costs>
  static HWY_INLINE Heard<Costs> hear(const Router& router, std::size_t link,
                                      const Costs& distance) {
    Heard<Costs> heard = PoisonReverse::hear(router, link);
    heard.unfeasible = distance.at_most(router.neighbour_cost(link));
    return heard;
  }

  template <typename Router>
  static HWY_INLINE auto hear(const Router& router, std::size_t link) {
    LaneSet waiting = 0;
    return hear(router, link, distance_after_replies(router, waiting));
  }

  template <typename Router>
  static HWY_INLINE auto decide(const Router& router) {
    using Costs = typename Router::Costs;
    LaneSet waiting = 0;
    const Costs distance = distance_after_replies(router, waiting);

    // Step 2: a feasible successor among the lowest offers of all, or else a diffusing computation.
    auto offers = router.offers();
    Costs lowest_of_all = router.infinity();
    LaneSet had_route = 0;
    for (std::size_t link = 0; link < router.links(); ++link) {
      const Heard<Costs> heard = hear(router, link, distance);
      offers.consider(link, heard.offer.with(heard.unfeasible, router.infinity()));
      lowest_of_all = lowest_of_all.min(heard.offer);
      had_route |= router.routes_through(link);
    }
    const LaneSet switches =
        offers.lowest().equal(lowest_of_all) & lowest_of_all.differ(router.infinity()) & ~waiting;
    const LaneSet goes_active = had_route & ~switches & ~waiting;
    const LaneSet active = goes_active | waiting;
    Costs costs = router.cost().with(switches, lowest_of_all);
    LaneSet keeps_next_hop = waiting;
    if (goes_active != 0) {
      for (std::size_t link = 0; link < router.links(); ++link) {
        costs = costs.with(goes_active & router.routes_through(link),
                           PoisonReverse::hear(router, link).offer.min(router.infinity()));
      }
      keeps_next_hop |= goes_active & costs.differ(router.infinity());
    }
    Decision<Costs> decision = router.decide(offers, costs, switches, keeps_next_hop);
    router.set_distance(distance.with(switches, distance.min(decision.costs)));
    const Counter is_active = router.new_counter(kState);
    is_active.assign(router.counter(), 0);
    is_active.increment(active);

    query_and_reply(router, decision, goes_active, active);
    decision.state_changed |= active != router.counter().equals(1);
    return decision;
  }

  // Step 3, and the queries of step 2.
  template <typename Router>
  static HWY_INLINE void query_and_reply(const Router& router,
                                         Decision<typename Router::Costs>& decision,
                                         LaneSet goes_active, LaneSet active) {
    LaneSet sent = 0;
    LaneSet changed_sets = 0;
    for (std::size_t link = 0; link < router.links(); ++link) {
      // The successor's query is answered only when this router's own computation has ended.
      const LaneSet due = router.neighbour_link_set(kQueries, link) | router.link_set(kOwed, link);
      const LaneSet owed =
          active & (router.link_set(kOwed, link) | (due & router.routes_through(link)));
      const LaneSet replies = due & ~owed;
      const LaneSet queries = router.live(link) ? goes_active & ~owed : 0;
      const auto write = [&](unsigned set, LaneSet lanes) HWY_ATTR {
        changed_sets |= router.link_set(set, link) ^ lanes;
        router.new_link_set(set, link) = lanes;
      };
      write(kQueries, queries);
      write(kReplies, replies);
      write(kAwaited, awaited(router, link) | queries);
      write(kOwed, owed);
      // Both ride on the update of a route that changes.
      router.send_signals(queries & ~decision.changed);
      router.send_signals(replies & ~decision.changed);
      sent |= queries | replies;
    }
    decision.restless = (sent | goes_active) != 0;
    decision.state_changed = changed_sets != 0;
  }

  static RouteState describe(const LaneOfState& state) {
    return {.feasibility_distance = state.distance,
            .active = state.counter != 0,
            .queries = state.link_sets[kQueries],
            .replies = state.link_sets[kReplies],
            .awaits = state.link_sets[kAwaited],
            .owes = state.link_sets[kOwed]};
  }
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
