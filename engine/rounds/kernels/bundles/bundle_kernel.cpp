// One round on a bundle, under a policy that is only a mask, or none.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/kernels/bundles/bundle_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/dispatch.h"
#include "engine/rounds/kernels/bundles/bundle_state.h"
#include "engine/rounds/kernels/word_rule-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

using BundleTag = hn::CappedTag<BundleWord, lane_tile_width(true)>;
constexpr std::size_t kVectorWords = hn::MaxLanes(BundleTag{});

// `RowWords` is 0, or the length of a row, for which the compiler then unrolls the loops.
template <Mask Masking, std::size_t RowWords>
class BundleRound {
 public:
  static HWY_NOINLINE Round run(BundleState& state, Front& front) {
    BundleRound round(state);
    round.relax(front);
    round.commit(front);
    return round.round_;
  }

 private:
  using Vector = hn::Vec<BundleTag>;
  static constexpr BundleTag kTag{};

  HWY_INLINE explicit BundleRound(BundleState& state)
      : rule_(state.form),
        state_(state),
        row_words_(state.row_words),
        first_arc_(state.form.layout.first_arc.data()),
        links_(state.links.data()),
        routes_(state.routes.data()),
        ages_(state.ages.data()),
        staged_places_(state.staged_places.data()),
        staged_routes_(state.staged_routes.data()) {}

  HWY_INLINE std::size_t row_words() const { return RowWords != 0 ? RowWords : row_words_; }
  static HWY_INLINE Vector all(BundleWord word) { return hn::Set(kTag, word); }
  static HWY_INLINE bool any(Vector words) {
    return !hn::AllTrue(kTag, hn::Eq(words, hn::Zero(kTag)));
  }

  // Writes a router's new row to the end of the staging. Returns whether it differs.
  HWY_INLINE bool relax_router(std::size_t place, bool were_held, bool& holds) const {
    const BundleLink* const first = links_ + first_arc_[place];
    const BundleLink* const last = links_ + first_arc_[place + 1];
    Vector differences = hn::Zero(kTag);
    for (std::size_t lane = 0; lane < row_words(); lane += kVectorWords) {
      const std::size_t word = place * row_words() + lane;
      const Vector own = hn::Load(kTag, routes_ + word);
      auto choice = rule_.begin(own);
      for (const BundleLink* link = first; link != last; ++link) {
        const Vector heard = hn::Load(kTag, routes_ + link->neighbour * row_words() + lane);
        rule_.consider(choice, heard, all(link->addend), all(link->link_back));
      }
      const auto is_destination = hn::Eq(own, hn::Zero(kTag));
      const Vector route =
          hn::IfThenZeroElse(is_destination, rule_.decide(choice, ages_ + word, were_held, holds));
      hn::Store(route, kTag, staged_routes_ + staged_ * row_words() + lane);
      differences = hn::Or(differences, hn::Xor(route, own));
    }
    return any(differences);
  }

  HWY_INLINE void relax(Front& front) {
    state_.changed.clear();
    state_.active.clear();
    for (const std::uint32_t block : front.take_blocks()) {
      const std::uint64_t were_held = Masking == Mask::kSilence ? state_.holding[block] : 0;
      std::uint64_t changed = 0;
      std::uint64_t held = 0;
      for (const unsigned bit : SetBits{take_awake(front, block)}) {
        const Place place = block * kBlockSize + bit;
        bool holds = false;
        const bool differs = relax_router(place, (were_held >> bit & 1) != 0, holds);
        // Written whether or not it is kept, since a branch on that is hard to predict.
        staged_places_[staged_] = place;
        staged_ += differs;
        changed |= std::uint64_t{differs} << bit;
        if (HWY_UNLIKELY(holds)) held |= std::uint64_t{1} << bit;
        round_.relaxed_arcs += first_arc_[place + 1] - first_arc_[place];
      }
      if (changed != 0) state_.changed.push(block, changed);
      if ((changed | held) != 0) state_.active.push(block, changed | held);
      round_.unsettled |= held != 0;
      if constexpr (Masking == Mask::kSilence) state_.holding[block] = held;
    }
  }

  HWY_INLINE void commit(Front& front) {
    const std::uint32_t* const live_links = state_.live_links.data();
    std::uint64_t changed_links = 0;
    // Less no_route, and wrapped around, so that a lost route counts least.
    Vector peak = hn::Zero(kTag);
    state_.moved.clear();
    for (std::size_t index = 0; index < staged_; ++index) {
      const Place place = staged_places_[index];
      std::uint64_t changes = 0;
      std::uint64_t moved = 0;
      for (std::size_t lane = 0; lane < row_words(); lane += kVectorWords) {
        BundleWord* const words = routes_ + place * row_words() + lane;
        const Vector own = hn::Load(kTag, words);
        const Vector route = hn::Load(kTag, staged_routes_ + index * row_words() + lane);
        hn::Store(route, kTag, words);
        const auto same = hn::Eq(route, own);
        changes += kVectorWords - hn::CountTrue(kTag, same);
        peak = hn::Max(peak, hn::IfThenZeroElse(same, hn::Sub(route, rule_.no_route())));
        const auto moves = hn::Not(hn::Eq(rule_.link_of(route), rule_.link_of(own)));
        std::uint64_t bits = 0;
        hn::StoreMaskBits(kTag, moves, reinterpret_cast<std::uint8_t*>(&bits));
        moved |= bits << lane;
      }
      if (HWY_UNLIKELY(moved != 0)) state_.moved.push(place, moved);
      round_.changes += changes;
      round_.link_changes += changes * live_links[place];
      changed_links += live_links[place];
    }
    if (const BundleWord highest = hn::GetLane(hn::MaxOfLanes(kTag, peak)); highest != 0) {
      state_.peak_cost =
          std::max(state_.peak_cost, state_.form.cost_of(highest + state_.form.no_route()));
    }
    round_.changed = state_.changed;
    front.wake_around(state_.changed, changed_links);
    if (!round_.unsettled) return;
    for (const auto [block, places] : state_.active) {
      for (const unsigned bit : SetBits{state_.holding[block]})
        front.wake(block * kBlockSize + bit);
    }
  }

  WordRule<BundleTag, Masking> rule_;
  BundleState& state_;
  std::size_t row_words_;
  const ArcId* first_arc_;
  const BundleLink* links_;
  BundleWord* routes_;
  BundleWord* ages_;
  Place* staged_places_;
  BundleWord* staged_routes_;
  std::size_t staged_ = 0;
  Round round_;
};

template <Mask Masking>
Round bundle_round(BundleState& state, Front& front) {
  return state.row_words == kVectorWords ? BundleRound<Masking, kVectorWords>::run(state, front)
                                         : BundleRound<Masking, 0>::run(state, front);
}

BundleKernel choose_bundle_kernel(Mask mask) {
  return with_mask(mask, [](auto masking) {
    return BundleKernel{bundle_round<masking()>, kVectorWords};
  });
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dvbench::rounds {

BundleKernel bundle_kernel(const Rules& rules, Mask mask) {
  return DVBENCH_FOR_ISA(rules.isa, choose_bundle_kernel)(mask);
}

}  // namespace dvbench::rounds
#endif
