// Split horizon with poisoned reverse (RFC 2453, 3.4.3): a router tells its next hop that the
// destination is unreachable.
#if defined(DVBENCH_POISON_REVERSE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_POISON_REVERSE_INL_H
#undef DVBENCH_POISON_REVERSE_INL_H
#else
#define DVBENCH_POISON_REVERSE_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/router-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

struct PoisonReverse {
  static constexpr StateShape kState{};
  static constexpr bool kIsDefinedByMask = true;

  template <typename Router>
  static HWY_INLINE Heard<typename Router::Costs> hear(const Router& router, std::size_t link) {
    const LaneSet poisoned = router.points_back(link);
    return {.offer = router.offer(link).with(poisoned, router.infinity()), .poisoned = poisoned};
  }

  template <typename Router>
  static HWY_INLINE auto decide(const Router& router) {
    return take_lowest_offer<PoisonReverse>(router);
  }

  static RouteState describe(const LaneOfState& /*state*/) { return {}; }
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
