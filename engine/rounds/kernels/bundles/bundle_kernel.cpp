// One round on a bundle, under a policy that is only a mask, or none.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/kernels/bundles/bundle_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/dispatch.h"
#include "engine/rounds/kernels/bundles/bundle_state.h"
#include "engine/rounds/kernels/word_rule-inl.h"
#include "engine/rounds/observers/loops-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

using BundleTag = hn::CappedTag<BundleWord, lane_tile_width(true)>;
constexpr std::size_t kVectorWords = hn::MaxLanes(BundleTag{});

// `RowWords` is 0, or the length of a row, for which the compiler then unrolls the loops.
template <Mask Masking, std::size_t RowWords>
class BundleRound {
 public:
  static HWY_NOINLINE Round run(BundleState& state, Front& front) {
    return BundleRound(state).relax_front(front);
  }

 private:
  using Vector = hn::Vec<BundleTag>;
  static constexpr BundleTag kTag{};

  HWY_INLINE explicit BundleRound(BundleState& state)
      : rule_(state.form),
        peak_(hn::Zero(kTag)),
        link_changes_(hn::Zero(kTag)),
        state_(state),
        row_words_(state.row_words),
        first_arc_(state.form.layout.first_arc.data()),
        links_(state.links.data()),
        live_links_(state.live_links.data()),
        routes_(state.routes.data()),
        next_routes_(state.next_routes.data()),
        ages_(state.ages.data()) {}

  HWY_INLINE std::size_t row_words() const { return RowWords != 0 ? RowWords : row_words_; }
  static HWY_INLINE Vector all(BundleWord word) { return hn::Set(kTag, word); }

  // Returns the number of routes that changed.
  HWY_INLINE std::uint64_t relax_router(std::size_t place, bool were_held, bool& holds) {
    const std::span<const BundleLink> links(links_ + first_arc_[place],
                                            links_ + first_arc_[place + 1]);
    round_.relaxed_arcs += first_arc_[place + 1] - first_arc_[place];
    std::uint64_t changes = 0;
    std::uint64_t moved = 0;
    for (std::size_t lane = 0; lane < row_words(); lane += kVectorWords) {
      const std::size_t word = place * row_words() + lane;
      const Vector own = hn::Load(kTag, routes_ + word);
      auto choice = rule_.begin(own);
      for (const BundleLink& link : links) {
        const Vector heard = hn::Load(kTag, routes_ + link.neighbour * row_words() + lane);
        rule_.consider(choice, heard, all(link.addend), all(link.link_back));
      }
      const auto is_destination = hn::Eq(own, hn::Zero(kTag));
      const Vector route =
          hn::IfThenZeroElse(is_destination, rule_.decide(choice, ages_ + word, were_held, holds));
      hn::Store(route, kTag, next_routes_ + word);
      const auto changed = differs(route, own);
      changes += hn::CountTrue(kTag, changed);
      link_changes_ =
          hn::IfThenElse(changed, hn::Add(link_changes_, all(live_links_[place])), link_changes_);
      peak_ = rule_.raise_peak(peak_, route, changed);
      moved |= bits_of(kTag, differs(rule_.link_of(hn::Xor(route, own)), hn::Zero(kTag))) << lane;
    }
    if (HWY_UNLIKELY(moved != 0)) state_.moves[move_count_++] = {static_cast<Place>(place), moved};
    return changes;
  }

  HWY_INLINE void relax_block(BlockSet awake) {
    const std::uint64_t were_held = Masking == Mask::kSilence ? state_.holding[awake.block] : 0;
    std::uint64_t changed = 0;
    std::uint64_t held = 0;
    for (const unsigned bit : SetBits{awake.places}) {
      const std::size_t place = std::size_t{awake.block} * kBlockSize + bit;
      bool holds = false;
      const std::uint64_t changes = relax_router(place, (were_held >> bit & 1) != 0, holds);
      round_.changes += changes;
      changed |= std::uint64_t{changes != 0} << bit;
      if (HWY_UNLIKELY(holds)) held |= std::uint64_t{1} << bit;
    }
    if (changed != 0) state_.changed.push(awake.block, changed);
    if ((changed | held) != 0) state_.active.push(awake.block, changed | held);
    if constexpr (Masking == Mask::kSilence) state_.holding[awake.block] = held;
    round_.unsettled |= held != 0;
    changed_routers_ += count(changed);
  }

  HWY_INLINE void wake(Front& front) const {
    // Finding the neighbours of so many costs more than recomputing the rest.
    if (2 * changed_routers_ > state_.form.layout.places()) return front.wake_all();
    front.wake_neighbours(state_.changed);
    for (const BlockSet& routers : state_.active) front.wake(routers);
  }

  HWY_INLINE Round relax_front(Front& front) {
    state_.changed.clear();
    state_.active.clear();
    for (const std::uint32_t block : front.take_blocks())
      relax_block({block, take_awake(front, block)});
    wake(front);
    std::swap(state_.routes, state_.next_routes);
    state_.move_count = move_count_;
    state_.peak_cost = std::max(state_.peak_cost, state_.form.cost_of(rule_.highest(peak_)));
    round_.link_changes = hn::GetLane(hn::SumOfLanes(kTag, link_changes_));
    round_.changed = state_.changed;
    return round_;
  }

  WordRule<BundleTag, Masking> rule_;
  Vector peak_;
  Vector link_changes_;
  BundleState& state_;
  std::size_t row_words_;
  const ArcId* first_arc_;
  const BundleLink* links_;
  const std::uint32_t* live_links_;
  const BundleWord* routes_;
  BundleWord* next_routes_;
  BundleWord* ages_;
  std::size_t move_count_ = 0;
  std::uint64_t changed_routers_ = 0;
  Round round_;
};

template <Mask Masking>
Round bundle_round(BundleState& state, Front& front) {
  return state.row_words == kVectorWords ? BundleRound<Masking, kVectorWords>::run(state, front)
                                         : BundleRound<Masking, 0>::run(state, front);
}

BundleKernel choose_bundle_kernel(Mask mask) {
  return with_mask(mask, [](auto masking) {
    return BundleKernel{bundle_round<masking()>, find_loops, kVectorWords};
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
