// Compiles each policy's rule into the round, for each instruction set, lane size and tile width.
//
// A rule is a struct with:
//   kState            what it keeps beside each route;
//   kIsDefinedByMask  whether its Mask says all, so that columns and chains can run it too;
//   hear              what it makes of the offer over one link;
//   decide            a router's new routes and state (router-inl.h has what it can see and do);
//   describe          its state in the words of its protocol.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/policies/rules.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/dispatch.h"
#include "engine/error.h"
#include "engine/policies/babel-inl.h"
#include "engine/policies/dual-inl.h"
#include "engine/policies/none-inl.h"
#include "engine/policies/poison_reverse-inl.h"
#include "engine/policies/split_horizon-inl.h"
#include "engine/rounds/kernels/lanes/round-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <typename Costs, typename Rule>
Offer offer_in_lane(LaneState& state, Place place, std::size_t link, unsigned lane) {
  Router<Costs> router(state, place / kBlockSize);
  router.visit(place % kBlockSize, nullptr, 0);
  const Heard<Costs> heard = Rule::hear(router, link);
  alignas(64) typename Costs::Lane costs[Costs::kWidth];
  heard.offer.with(heard.standing_in, router.cost()).store(costs, 0);
  const Cost cost = std::min<Cost>(costs[lane], state.rules.infinity);
  const auto has = [lane](LaneSet lanes) { return (lanes >> lane & 1) != 0; };
  if (has(heard.standing_in)) return {Offer::Kind::kHeld, cost};
  if (has(heard.withheld)) return {Offer::Kind::kWithheld, cost};
  if (has(heard.poisoned)) return {Offer::Kind::kPoisoned, cost};
  const bool ignored = has(heard.unfeasible) && cost < state.rules.infinity;
  return {ignored ? Offer::Kind::kUnfeasible : Offer::Kind::kAdvertised, cost};
}

template <typename Rule>
RuleKernel kernel_of(const Rules& rules) {
  static_assert(Rule::kState.link_sets <= kMostLinkSets);
  return with_row_type(rules, [](auto row) {
    using Costs = typename decltype(row)::type;
    return RuleKernel{.shape = Rule::kState,
                      .is_defined_by_mask = Rule::kIsDefinedByMask,
                      .relax_front = relax_front<Costs, Rule>,
                      .offer = offer_in_lane<Costs, Rule>,
                      .describe = Rule::describe};
  });
}

RuleKernel choose_rule_kernel(const Rules& rules, Policy policy) {
  switch (policy) {
    case Policy::kNone:
      return kernel_of<NoMask>(rules);
    case Policy::kSplitHorizon:
      return kernel_of<SplitHorizon>(rules);
    case Policy::kPoisonReverse:
      return kernel_of<PoisonReverse>(rules);
    case Policy::kBabel:
      return kernel_of<Babel>(rules);
    case Policy::kDual:
      return kernel_of<Dual>(rules);
  }
  throw Error("there is no such policy");
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dvbench::rounds {

RuleKernel rule_kernel(const Rules& rules, Policy policy) {
  return DVBENCH_FOR_ISA(rules.isa, choose_rule_kernel)(rules, policy);
}

}  // namespace dvbench::rounds
#endif
