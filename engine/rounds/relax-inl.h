// The rule of a round: what one router makes of its neighbours' offers, for a row of destinations.
#if defined(DVBENCH_RELAX_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_RELAX_INL_H
#undef DVBENCH_RELAX_INL_H
#else
#define DVBENCH_RELAX_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/lane_state.h"
#include "engine/rounds/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <typename Costs>
struct Choice {
  Costs costs;
  LaneSet moved = 0;  // the next hop differs from before
  LaneSet held = 0;
};

// It copies the state's pointers, which then stay in registers where the state's would be reloaded
// after every store.
template <typename Costs>
class Relaxer {
 public:
  HWY_INLINE Relaxer(LaneState& state, bool masked, bool keep_ties)
      : masked_(masked),
        keep_ties_(keep_ties),
        infinity_(Costs::all(state.rules.infinity)),
        neighbour_(state.layout.neighbour.data()),
        reverse_(state.layout.reverse.data()),
        link_cost_(state.link_cost.data()),
        addend_(state.addend.data()),
        costs_(state.costs.data()),
        via_(state.via.data()),
        not_lower_(state.not_lower.data()) {}

  // `own` is the router's present row, and `may_hold` the lanes in which its present route may
  // stand in for a silent neighbour's offer. Its new advertisement masks go to `new_via`.
  // `Degree` is 0, or the number of arcs, for which the compiler then unrolls both loops.
  template <std::size_t Degree = 0, bool Prefetch = false>
  HWY_INLINE Choice<Costs> choose(ArcRange arcs, const Costs& own, LaneSet may_hold,
                                  LaneSet* new_via) const {
    const std::size_t first = arcs.first;
    const std::size_t links = Degree != 0 ? Degree : arcs.size();
    LaneSet in_registers[Degree + 1];
    LaneSet* const not_lower = Degree != 0 ? in_registers : not_lower_;
    // No offer can beat the 0 with which a router reaches itself.
    Costs best = infinity_.zero_where_equal(own, Costs::all(0));
    LaneSet held = 0;
    Costs present_offer = infinity_;
    for (std::size_t link = 0; link < links; ++link) {
      const std::size_t arc = first + link;
      if constexpr (Prefetch) Costs::prefetch(costs_, neighbour_[arc + kArcsAhead]);
      Costs offer = Costs::load(costs_, neighbour_[arc]).plus(addend_[arc]);
      if (masked_) {
        const LaneSet withheld = via_[reverse_[arc]];
        offer = offer.with(withheld, infinity_);
        const LaneSet standing_in = withheld & via_[arc] & may_hold;
        if (HWY_UNLIKELY(standing_in != 0) && link_cost_[arc] != 0) {
          offer = offer.with(standing_in, own);
          held |= standing_in;
        }
      }
      if (keep_ties_) present_offer = present_offer.with(via_[arc], offer);
      const Costs lowest = best.min(offer);
      not_lower[link] = lowest.equal(best);
      best = lowest;
    }

    // The last neighbour to lower a lane is the first with the lowest offer.
    LaneSet kept = 0;
    if (keep_ties_) {
      kept = present_offer.equal(best) & best.differ(infinity_);
    }
    LaneSet moved = 0;
    LaneSet open = Costs::kAll & ~kept;
    for (std::size_t link = links; link-- > 0;) {
      const LaneSet before = via_[first + link];
      const LaneSet after = (open & ~not_lower[link]) | (before & kept);
      open &= not_lower[link];
      moved |= before ^ after;
      new_via[link] = after;
    }
    return {best, moved, held & ~moved};
  }

 private:
  bool masked_;
  bool keep_ties_;
  Costs infinity_;
  const Place* neighbour_;
  const ArcId* reverse_;
  const Cost* link_cost_;
  const Cost* addend_;
  const std::byte* costs_;
  const LaneSet* via_;
  LaneSet* not_lower_;
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
