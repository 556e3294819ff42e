// The rule of a policy that is only a mask, or none, for a vector of the routes of route_word.h.
#if defined(DVBENCH_WORD_RULE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_WORD_RULE_INL_H
#undef DVBENCH_WORD_RULE_INL_H
#else
#define DVBENCH_WORD_RULE_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/route_word.h"
#include "engine/rounds/kernels/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <typename Tag, Mask Masking>
class WordRule {
 public:
  using Word = hn::TFromD<Tag>;
  using Vector = hn::Vec<Tag>;

  // The offers heard so far.
  struct Choice {
    Vector own;
    Vector lowest;
    Vector present_offer;
    hn::Mask<Tag> held;
  };

  HWY_INLINE explicit WordRule(const WordForm<Word>& form)
      : link_mask_(hn::Set(kTag, form.link_mask())),
        no_route_(hn::Set(kTag, form.no_route())),
        oldest_(form.rules.timeout_rounds - 1),
        keep_ties_(form.rules.ties == Ties::kKeep) {}

  HWY_INLINE Vector no_route() const { return no_route_; }
  HWY_INLINE Vector link_of(Vector route) const { return hn::And(route, link_mask_); }
  HWY_INLINE Vector cost_of(Vector route) const { return hn::AndNot(link_mask_, route); }

  // A peak is kept less no_route, and wrapped around, so that a lost route counts least.
  HWY_INLINE Vector raise_peak(Vector peak, Vector route, hn::Mask<Tag> changed) const {
    return hn::IfThenElse(changed, hn::Max(peak, hn::Sub(route, no_route_)), peak);
  }
  // The highest route that `peak` has seen, or 0.
  HWY_INLINE Word highest(Vector peak) const {
    const Word most = hn::GetLane(hn::MaxOfLanes(kTag, peak));
    return most == 0 ? 0 : most + hn::GetLane(no_route_);
  }

  HWY_INLINE Choice begin(Vector own) const {
    return {own, no_route_, no_route_, hn::FirstN(kTag, 0)};
  }

  // `heard` is a neighbour's route, and `addend` the link's cost and number, as in a route.
  HWY_INLINE void consider(Choice& choice, Vector heard, Vector addend, Vector link_back) const {
    const auto is_next_hop = hn::Eq(link_of(addend), link_of(choice.own));
    Vector offer = hn::Add(cost_of(heard), addend);
    if constexpr (Masking != Mask::kNone) {
      const auto points_back = hn::Eq(link_of(heard), link_back);
      offer = hn::IfThenElse(points_back, no_route_, offer);
      if constexpr (Masking == Mask::kSilence) {
        choice.held = hn::Or(choice.held, hn::And(points_back, is_next_hop));
      }
    }
    if (keep_ties_) choice.present_offer = hn::IfThenElse(is_next_hop, offer, choice.present_offer);
    choice.lowest = hn::Min(choice.lowest, offer);
  }

  // The new routes. `ages` counts the rounds for which each has been held, and `were_held` may be
  // false only if all are 0. Sets `holds` if any is held now.
  HWY_INLINE Vector decide(Choice choice, Word* ages, bool were_held, bool& holds) const {
    if (Masking != Mask::kSilence || HWY_LIKELY(!were_held && hn::AllFalse(kTag, choice.held))) {
      return break_ties(choice);
    }
    const Vector age = hn::Load(kTag, ages);
    auto held = hn::AndNot(hn::Eq(age, hn::Set(kTag, oldest_)), choice.held);
    choice.present_offer = hn::IfThenElse(held, choice.own, choice.present_offer);
    choice.lowest = hn::IfThenElse(held, hn::Min(choice.lowest, choice.own), choice.lowest);
    const Vector route = break_ties(choice);
    held = hn::And(held, hn::Eq(route, choice.own));
    hn::Store(hn::IfThenElseZero(held, hn::Add(age, hn::Set(kTag, 1))), kTag, ages);
    holds |= !hn::AllFalse(kTag, held);
    return route;
  }

 private:
  static constexpr Tag kTag{};

  HWY_INLINE Vector break_ties(const Choice& choice) const {
    if (!keep_ties_) return choice.lowest;
    const auto tied = hn::Eq(cost_of(choice.present_offer), cost_of(choice.lowest));
    return hn::Min(no_route_, hn::IfThenElse(tied, choice.present_offer, choice.lowest));
  }

  Vector link_mask_;
  Vector no_route_;
  Word oldest_;
  bool keep_ties_;
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
