// Babel (RFC 8966). A router takes only a feasible offer (3.5.1): one with a newer sequence number,
// or from a neighbour that is nearer than the router has ever been under this number. No such offer
// can lead back to it. A router that this starves of a better route asks the destination for a new
// number (3.8.2). docs/model.md has the four steps.
#if defined(DVBENCH_BABEL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_BABEL_INL_H
#undef DVBENCH_BABEL_INL_H
#else
#define DVBENCH_BABEL_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/router-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

struct Babel {
  // The feasibility distance, the sequence number, and the neighbours that it asks for a new one.
  static constexpr StateShape kState{.distance = true, .counter = true, .link_sets = 1};
  static constexpr unsigned kRequests = 0;
  static constexpr bool kIsDefinedByMask = false;

  template <typename Router>
  static HWY_INLINE Heard<typename Router::Costs> hear(const Router& router, std::size_t link) {
    const auto [newer, same] = router.neighbour_counter(link).compare(router.counter());
    const LaneSet nearer = router.distance().above(router.neighbour_cost(link));
    const LaneSet unfeasible = Router::Costs::kAll & ~(newer | (same & nearer));
    Heard<typename Router::Costs> heard{.offer = router.offer(link), .unfeasible = unfeasible};
    // The route stays while its next hop still has one (3.5.3), as BIRD does it.
    if (const LaneSet present = unfeasible & router.routes_through(link); present != 0) {
      heard.standing_in = present & router.infinity().above(heard.offer);
    }
    return heard;
  }

  template <typename Router>
  static HWY_INLINE auto decide(const Router& router) {
    using Costs = typename Router::Costs;
    // Step 1: the lowest feasible offer.
    auto offers = router.offers();
    Costs lowest_of_all = router.infinity();
    LaneSet standing_in = 0;
    LaneSet requests = 0;
    for (std::size_t link = 0; link < router.links(); ++link) {
      const Heard<Costs> heard = hear(router, link);
      Costs offer = heard.offer.with(heard.unfeasible, router.infinity());
      if (heard.standing_in != 0) offer = offer.with(heard.standing_in, router.cost());
      offers.consider(link, offer);
      lowest_of_all = lowest_of_all.min(heard.offer);
      standing_in |= heard.standing_in;
      requests |= router.link_set(kRequests, link) | router.neighbour_link_set(kRequests, link);
    }
    Decision<Costs> decision = router.take_lowest(offers);

    // Step 2: the next hop's number. A new number starts the feasibility distance afresh.
    const Counter number = router.new_counter(kState);
    number.assign(router.counter());
    for (std::size_t link = 0; link < router.links(); ++link) {
      number.replace(router.neighbour_counter(link), router.will_route_through(link));
      router.new_link_set(kRequests, link) = 0;
    }
    LaneSet renumbered = ~number.compare(router.counter()).equal;
    router.set_distance(router.distance().min(decision.costs).with(renumbered, decision.costs));

    const LaneSet starved = decision.costs.above(lowest_of_all);
    if ((starved | standing_in | requests) != 0) {
      renumbered |= request(router, decision, standing_in & ~decision.moved, renumbered);
    }
    // A new number goes out even where no update of the route would carry it.
    router.send_signals(renumbered & ~decision.changed, router.live_links());
    decision.other_news = renumbered;
    decision.state_changed |= renumbered != 0;
    return decision;
  }

  // Steps 3 and 4. Returns the lane in which the router, as the destination, raised its number.
  template <typename Router>
  static HWY_INLINE LaneSet request(const Router& router,
                                    Decision<typename Router::Costs>& decision,
                                    LaneSet next_hop_unfeasible, LaneSet renumbered) {
    const Counter number = router.new_counter(kState);
    LaneSet asked = 0;
    for (std::size_t link = 0; link < router.links(); ++link) {
      const auto [newer, same] = router.neighbour_counter(link).compare(number);
      asked |= router.neighbour_link_set(kRequests, link) & (newer | same);
    }
    for (std::size_t link = 0; link < router.links(); ++link) {
      const LaneSet better = decision.costs.above(router.offer(link));
      const LaneSet forwarded = router.will_route_through(link) & (asked | next_hop_unfeasible);
      const LaneSet asks =
          (better | forwarded) & router.neighbour_counter(link).compare(number).equal;
      const LaneSet asked_before = router.link_set(kRequests, link);
      router.new_link_set(kRequests, link) = asks;
      router.send_signals(asks & (~asked_before | renumbered));
      decision.state_changed |= asks != asked_before;
    }
    number.increment(asked & router.is_destination());
    return asked & router.is_destination();
  }

  static RouteState describe(const LaneOfState& state) {
    return {.feasibility_distance = state.distance,
            .sequence_number = state.counter,
            .asks = state.link_sets[kRequests]};
  }
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
