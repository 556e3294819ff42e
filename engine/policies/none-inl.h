// Plain Bellman-Ford: a router believes every neighbour, even one whose route leads back to it.
#if defined(DVBENCH_NONE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_NONE_INL_H
#undef DVBENCH_NONE_INL_H
#else
#define DVBENCH_NONE_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/router-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

struct NoMask {
  static constexpr StateShape kState{};
  static constexpr bool kIsDefinedByMask = true;

  template <typename Router>
  static HWY_INLINE Heard<typename Router::Costs> hear(const Router& router, std::size_t link) {
    return {router.offer(link)};
  }

  template <typename Router>
  static HWY_INLINE auto decide(const Router& router) {
    return take_lowest_offer<NoMask>(router);
  }

  static RouteState describe(const LaneOfState& /*state*/) { return {}; }
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
