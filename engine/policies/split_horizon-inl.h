// Simple split horizon (RFC 2453, 3.4.3): a router tells its next hop nothing of the destination.
// Silence is not a withdrawal, so two routers that point at each other hold their routes until
// those time out.
#if defined(DVBENCH_SPLIT_HORIZON_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_SPLIT_HORIZON_INL_H
#undef DVBENCH_SPLIT_HORIZON_INL_H
#else
#define DVBENCH_SPLIT_HORIZON_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/router-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

struct SplitHorizon {
  static constexpr StateShape kState{.counter = true};  // the age of a held route
  static constexpr bool kIsDefinedByMask = true;

  template <typename Router>
  static HWY_INLINE Heard<typename Router::Costs> hear(const Router& router, std::size_t link) {
    const LaneSet withheld = router.points_back(link);
    Heard<typename Router::Costs> heard{
        .offer = router.offer(link).with(withheld, router.infinity()), .withheld = withheld};
    const LaneSet mutual = withheld & router.routes_through(link);
    if (HWY_UNLIKELY(mutual != 0) && router.live(link)) {
      heard.standing_in = mutual & ~router.counter().equals(router.timeout_rounds() - 1);
      heard.offer = heard.offer.with(heard.standing_in, router.cost());
    }
    return heard;
  }

  template <typename Router>
  static HWY_INLINE auto decide(const Router& router) {
    auto offers = router.offers();
    LaneSet standing_in = 0;
    for (std::size_t link = 0; link < router.links(); ++link) {
      const auto heard = hear(router, link);
      offers.consider(link, heard.offer);
      standing_in |= heard.standing_in;
    }
    auto decision = router.take_lowest(offers);

    const LaneSet held = standing_in & ~decision.moved;
    const Counter age = router.new_counter(kState);
    age.assign(router.counter(), held);
    if (HWY_UNLIKELY(held != 0)) age.increment(held);
    decision.restless = held != 0;
    decision.state_changed = ~router.counter().equals(0) != 0;
    return decision;
  }

  static RouteState describe(const LaneOfState& /*state*/) { return {}; }
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
