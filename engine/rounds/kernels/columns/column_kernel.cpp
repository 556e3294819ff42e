// One round on a column, under a policy that is only a mask, or none.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/kernels/columns/column_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include <cstring>

#include "engine/dispatch.h"
#include "engine/rounds/kernels/columns/column_state.h"
#include "engine/rounds/kernels/word_rule-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Plain loads measured quicker than gather instructions. Four at a time, their addresses fit the
// registers.
template <typename Word>
HWY_NOINLINE void gather(const Word* routes, const Word* places, std::size_t entries, Word* heard) {
  for (const Word* const end = places + entries; places != end;
       places += kSliceSize, heard += kSliceSize) {
    for (std::size_t entry = 0; entry < kSliceSize; entry += 4) {
      const Word* const place = places + entry;
      const Word four[]{routes[place[0]], routes[place[1]], routes[place[2]], routes[place[3]]};
      std::memcpy(heard + entry, four, sizeof four);
    }
  }
}

template <typename Word, Mask Masking>
class ColumnRound {
 public:
  static Round run(ColumnState<Word>& state) { return ColumnRound(state).relax_blocks(); }

 private:
  using Tag = hn::CappedTag<Word, kSliceSize>;
  using Vector = hn::Vec<Tag>;
  static constexpr Tag kTag{};
  static constexpr std::size_t kStep = hn::MaxLanes(kTag);

  HWY_INLINE explicit ColumnRound(ColumnState<Word>& state)
      : rule_(state.form),
        state_(state),
        first_entry_(state.first_entry.data()),
        neighbour_(state.neighbour.data()),
        addend_(state.addend.data()),
        link_back_(state.link_back.data()),
        routes_(state.routes.data()),
        heard_(state.heard.data()) {}

  // What the routers from `place` on hear. `heard_` starts at entry `first_heard`.
  HWY_INLINE auto hear(std::size_t place, std::size_t first_heard, Vector own) const {
    const std::size_t slice = place / kSliceSize;
    const std::size_t end = first_entry_[slice + 1];
    auto choice = rule_.begin(own);
    for (std::size_t entry = first_entry_[slice] + place % kSliceSize; entry < end;
         entry += kSliceSize) {
      rule_.consider(choice, hn::Load(kTag, heard_ + (entry - first_heard)),
                     hn::Load(kTag, addend_ + entry), hn::Load(kTag, link_back_ + entry));
    }
    return choice;
  }

  HWY_INLINE Round relax_blocks() {
    Round round;
    Word* const next_routes = state_.next_routes.data();
    Word* const ages = state_.age.data();
    const Word* const live_links = state_.live_links.data();
    Vector link_changes = hn::Zero(kTag);
    Vector unrouted_changes = hn::Zero(kTag);
    Vector differences = hn::Zero(kTag);
    Vector peak = hn::Zero(kTag);
    state_.changed.clear();
    for (std::uint32_t block = 0; block < state_.awake.size(); ++block) {
      if (state_.awake[block] == 0) continue;
      const std::size_t first = std::size_t{block} * kBlockSize;
      const std::size_t first_heard = first_entry_[first / kSliceSize];
      const std::size_t entries = first_entry_[(first + kBlockSize) / kSliceSize] - first_heard;
      gather(routes_, neighbour_ + first_heard, entries, heard_);
      std::uint64_t changed = 0;
      const bool were_held = Masking == Mask::kSilence && state_.holding[block] != 0;
      bool holds = false;
#pragma GCC unroll 1
      for (std::size_t bit = 0; bit < kBlockSize; bit += kStep) {
        const std::size_t place = first + bit;
        const Vector own = hn::Load(kTag, routes_ + place);
        const Vector route =
            rule_.decide(hear(place, first_heard, own), ages + place, were_held, holds);
        hn::Store(route, kTag, next_routes + place);
        const auto changes = differs(route, own);
        changed |= bits_of(kTag, changes) << bit;
        link_changes =
            hn::Add(link_changes, hn::IfThenElseZero(changes, hn::Load(kTag, live_links + place)));
        // A true mask is all ones, which is -1.
        const auto lost = hn::And(changes, hn::Eq(route, rule_.no_route()));
        unrouted_changes = hn::Sub(unrouted_changes, hn::VecFromMask(kTag, lost));
        peak = rule_.raise_peak(peak, route, changes);
        differences = hn::Or(differences, hn::Xor(route, own));
      }
      round.relaxed_arcs += entries;
      round.changes += count(changed);
      round.unsettled |= holds;
      if (changed != 0) state_.changed.push_back({block, changed});
      if constexpr (Masking == Mask::kSilence) state_.holding[block] = holds ? 1 : 0;
    }
    round.link_changes = hn::GetLane(hn::SumOfLanes(kTag, link_changes));
    round.routed_changes = round.changes - hn::GetLane(hn::SumOfLanes(kTag, unrouted_changes));
    round.changed = state_.changed;
    state_.moved = !hn::AllTrue(kTag, hn::Eq(rule_.link_of(differences), hn::Zero(kTag)));
    state_.peak_cost = std::max(state_.peak_cost, state_.form.cost_of(rule_.highest(peak)));
    return round;
  }

  WordRule<Tag, Masking> rule_;
  ColumnState<Word>& state_;
  const std::size_t* first_entry_;
  const Word* neighbour_;
  const Word* addend_;
  const Word* link_back_;
  const Word* routes_;
  Word* heard_;
};

template <typename Word>
ColumnKernel<Word> choose_column_kernel(Mask mask) {
  return with_mask(mask, [](auto masking) { return &ColumnRound<Word, masking()>::run; });
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dvbench::rounds {

template <typename Word>
ColumnKernel<Word> column_kernel(const Rules& rules, Mask mask) {
  return DVBENCH_FOR_ISA(rules.isa, choose_column_kernel<Word>)(mask);
}

template ColumnKernel<std::uint32_t> column_kernel(const Rules&, Mask);
template ColumnKernel<std::uint64_t> column_kernel(const Rules&, Mask);

}  // namespace dvbench::rounds
#endif
