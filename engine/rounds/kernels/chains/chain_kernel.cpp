// One round along a ring or a line, under a policy that is only a mask, or none.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/kernels/chains/chain_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/dispatch.h"
#include "engine/rounds/kernels/chains/chain_state.h"
#include "engine/rounds/observers/chain_paths-inl.h"
#include "engine/rounds/observers/counting-inl.h"
#include "engine/rounds/observers/totals-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Wakes the neighbours, on one side, of some routers of a block.
template <Side Toward>
HWY_INLINE void wake_beside(ChainState& state, std::uint32_t block, std::uint64_t bits) {
  const Position first = block * kBlockSize;
  const unsigned edge = Toward == kLeft ? 0 : std::min(kBlockSize, state.size - first) - 1;
  bits &= state.blocks[block].live[Toward];
  if ((bits >> edge & 1) != 0) state.wake(state.beside(first + edge, Toward));
  bits &= ~(std::uint64_t{1} << edge);
  state.wake(block, Toward == kLeft ? bits >> 1 : bits << 1);
}

// Recomputes some routers of one block, whose lowest-numbered neighbours are all on side `First`.
template <typename Costs, Mask Masking, Side First>
class ChainRound {
 public:
  static void run(ChainState& state, BlockSet awake, Round& round) {
    ChainRound own(state, awake.block, round);
    for (const std::size_t bit : SetBits{awake.places}) own.relax(bit);
    own.finish(awake);
  }

 private:
  using Ages = Row<std::uint32_t, Costs::kWidth>;
  static constexpr Side kSecond = opposite(First);

  struct Choice {
    Costs costs;
    BySide<LaneSet> via;
  };

  HWY_INLINE ChainRound(ChainState& state, std::uint32_t block, Round& round)
      : infinity_(Costs::all(state.rules.infinity)),
        peak_(Costs::load(state.peak, 0)),
        state_(state),
        round_(round),
        first_(block * kBlockSize),
        rows_(state.row(first_)),
        routers_(&state.router(first_)),
        next_move_(&state.moves[state.move_count]) {}

  HWY_INLINE LaneSet points_back(std::size_t bit, Side side) const {
    return (side == kLeft ? routers_ - 1 : routers_ + 1)[bit].via[opposite(side)];
  }

  HWY_INLINE Costs offer(std::size_t bit, Side side) const {
    const std::byte* const beside = side == kLeft ? rows_ - sizeof(Costs) : rows_ + sizeof(Costs);
    const Costs heard = Costs::load(beside, bit).plus(routers_[bit].addend[side]);
    return Masking == Mask::kNone ? heard : heard.with(points_back(bit, side), infinity_);
  }

  HWY_INLINE Choice take_lowest(const Costs& first_offer, const Costs& second_offer) const {
    const Costs first = first_offer.min(infinity_);
    Choice choice{first.min(second_offer)};
    choice.via[kSecond] = first.above(second_offer);
    choice.via[First] = infinity_.above(first) & ~choice.via[kSecond];
    return choice;
  }

  HWY_INLINE LaneSet moves_of(std::size_t bit, const Choice& choice) const {
    const BySide<LaneSet>& via = routers_[bit].via;
    return (via[kLeft] ^ choice.via[kLeft]) | (via[kRight] ^ choice.via[kRight]);
  }

  HWY_INLINE void relax(std::size_t bit) {
    const Costs own = Costs::load(rows_, bit);
    Costs first = offer(bit, First);
    Costs second = offer(bit, kSecond);
    const LaneSet standing_in = Masking == Mask::kSilence ? stand_in(bit, own, first, second) : 0;
    Choice choice = take_lowest(first, second);
    LaneSet moved = moves_of(bit, choice);
    LaneSet lanes = own.differ(choice.costs);

    // A count is nearly all climbs: costs rise, and no next hop moves. Once a lane is marked as
    // counting, no observer needs to see those one by one.
    if (Masking == Mask::kNone &&
        HWY_LIKELY((moved | (lanes & (routers_[bit].exceptions | ~marked_))) == 0)) {
      if (HWY_UNLIKELY(lanes == 0)) unchanged_ |= std::uint64_t{1} << bit;
      changes_ += count(lanes);
      peak_ = peak_.max_where_differ(choice.costs, own);
      choice.costs.store(rows_, bit);
      return;
    }

    if (HWY_UNLIKELY((routers_[bit].exceptions | exceptions_everywhere_) != 0)) {
      make_exceptions(bit, own, second, choice);
      moved = moves_of(bit, choice);
      lanes = own.differ(choice.costs);
      round_.link_changes -= count(lanes | moved) * state_.details[first_ + bit].dead_links;
    }
    if constexpr (Masking == Mask::kSilence) age(bit, standing_in & ~moved);
    commit(bit, choice, lanes | moved, moved);
  }

  // Where two routers point at each other, silence lets each one's route stand in for the other's
  // offer, until it times out. Returns the lanes in which it does.
  HWY_INLINE LaneSet stand_in(std::size_t bit, const Costs& own, Costs& first, Costs& second) {
    const BySide<LaneSet>& via = routers_[bit].via;
    LaneSet lanes =
        (via[kLeft] & points_back(bit, kLeft)) | (via[kRight] & points_back(bit, kRight));
    if (HWY_LIKELY(lanes == 0)) return 0;
    lanes &= ages(bit).differ(Ages::all(state_.rules.timeout_rounds - 1));
    first = first.with(lanes & via[First], own);
    second = second.with(lanes & via[kSecond], own);
    return lanes;
  }

  HWY_INLINE Ages ages(std::size_t bit) const {
    if (!state_.details[first_ + bit].holds) return Ages::all(0);
    return Ages::load(state_.ages.data(), first_ + bit);
  }

  HWY_INLINE void age(std::size_t bit, LaneSet held) {
    if (HWY_UNLIKELY(held != 0)) {
      Ages::all(0).with(held, ages(bit).plus(1)).store(state_.ages.data(), first_ + bit);
      state_.wake(static_cast<Position>(first_ + bit));
      round_.unsettled = true;
    }
    state_.details[first_ + bit].holds = held != 0;
  }

  // Puts back the routes that no round may change, and the next hops that keep a tie.
  HWY_INLINE void make_exceptions(std::size_t bit, const Costs& own, const Costs& second_offer,
                                  Choice& choice) const {
    const BySide<LaneSet>& via = routers_[bit].via;
    LaneSet kept = state_.details[first_ + bit].own_lane | state_.frozen;
    const Costs costs = choice.costs.with(kept, own);
    if (state_.rules.ties == Ties::kKeep) {
      kept |= via[kSecond] & choice.via[First] & second_offer.equal(choice.costs);
    }
    choice.costs = costs;
    for (const Side side : {kLeft, kRight}) {
      choice.via[side] = (choice.via[side] & ~kept) | (via[side] & kept);
    }
  }

  HWY_INLINE void commit(std::size_t bit, const Choice& choice, LaneSet lanes, LaneSet moved) {
    if (HWY_UNLIKELY(lanes == 0)) {
      unchanged_ |= std::uint64_t{1} << bit;
      return;
    }
    BySide<LaneSet>& via = routers_[bit].via;
    if constexpr (Masking != Mask::kNone) {
      // Under a mask, a neighbour hears only of the routes that lead away from it.
      no_news_left_ |= std::uint64_t{(lanes & (via[kRight] | choice.via[kRight])) == 0} << bit;
      no_news_right_ |= std::uint64_t{(lanes & (via[kLeft] | choice.via[kLeft])) == 0} << bit;
    }
    via[kLeft] = choice.via[kLeft];
    via[kRight] = choice.via[kRight];
    choice.costs.store(rows_, bit);

    const auto position = static_cast<Position>(first_ + bit);
    const LaneSet routed = lanes & (choice.via[kLeft] | choice.via[kRight]);
    changes_ += count(lanes);
    if (HWY_UNLIKELY(routed != lanes)) round_.routed_changes -= count(lanes ^ routed);
    raise_peak(peak_, choice.costs, routed);
    watch_counting(state_.counting, position, choice.costs, routed);
    if (moved != 0) *next_move_++ = {position, moved};
  }

  HWY_INLINE void finish(BlockSet awake) {
    const std::uint64_t changed = awake.places & ~unchanged_;
    peak_.store(state_.peak, 0);
    state_.move_count = static_cast<std::size_t>(next_move_ - state_.moves.data());
    state_.blocks[awake.block].changed |= changed;
    wake_beside<kLeft>(state_, awake.block, changed & ~no_news_left_);
    wake_beside<kRight>(state_, awake.block, changed & ~no_news_right_);
    round_.changes += changes_;
    // Lost routes and dead links were subtracted above, so these two may have wrapped below zero.
    round_.routed_changes += changes_;
    round_.link_changes += 2 * changes_;
    round_.relaxed_arcs += 2 * count(awake.places);
  }

  Costs infinity_;
  Costs peak_;
  ChainState& state_;
  Round& round_;
  Position first_;
  std::byte* rows_;
  ChainRouter* routers_;
  Move* next_move_;
  LaneSet marked_ = state_.counting.lanes;
  LaneSet exceptions_everywhere_ = state_.rules.ties == Ties::kKeep ? Costs::kAll : state_.frozen;

  std::uint64_t changes_ = 0;
  // Sets of the block's routers.
  std::uint64_t unchanged_ = 0;
  std::uint64_t no_news_left_ = 0;
  std::uint64_t no_news_right_ = 0;
};

template <typename Costs>
bool any_above(const std::byte* row, const std::byte* other) {
  return Costs::load(row, 0).above(Costs::load(other, 0)) != 0;
}

template <Mask Masking>
ChainKernel kernel_for(const Rules& rules) {
  return with_row_type(rules, [](auto row) {
    using Costs = typename decltype(row)::type;
    return ChainKernel{
        .relax = {ChainRound<Costs, Masking, kLeft>::run, ChainRound<Costs, Masking, kRight>::run},
        .begin_paths = begin_paths<Costs>,
        .follow_moves = follow_chain_moves,
        .any_above = any_above<Costs>};
  });
}

ChainKernel choose_chain_kernel(const Rules& rules, Mask mask) {
  return with_mask(mask, [&](auto masking) { return kernel_for<masking()>(rules); });
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dvbench::rounds {

ChainKernel chain_kernel(const Rules& rules, Mask mask) {
  return DVBENCH_FOR_ISA(rules.isa, choose_chain_kernel)(rules, mask);
}

}  // namespace dvbench::rounds
#endif
