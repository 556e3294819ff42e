// One round on bits. A router goes through its neighbours in tie order and takes from each the
// destinations that are still new to it, so that neighbour is their next hop.

// AVX-512 with VPOPCNTQ counts the bits of a vector in one instruction in place of seven.
#define HWY_WANT_AVX3_DL
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/kernels/bits/bit_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/dispatch.h"
#include "engine/rounds/kernels/bits/bit_tile.h"
#include "engine/rounds/kernels/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <std::size_t Words>
class BitRound {
 public:
  static Round run(BitState& state) {
    BitRound round(state);
    return state.planes.empty() ? round.template relax_front<false>()
                                : round.template relax_front<true>();
  }

 private:
  using Bits = Row<std::uint64_t, Words>;
  using Vector = hn::Vec<typename Bits::Tag>;
  static constexpr auto kTag = Bits::kTag;
  static constexpr bool kCountsAtOnce = HWY_TARGET == HWY_AVX3_DL;

  HWY_INLINE explicit BitRound(BitState& state) : state_(state) {}

  static HWY_INLINE Vector times(Vector counts, std::uint32_t factor) {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(kTag, hn::GetLane(counts) * factor);
#else
    const hn::Repartition<std::uint32_t, typename Bits::Tag> halves;
    return hn::MulEven(hn::BitCast(halves, counts), hn::Set(halves, factor));
#endif
  }

  static HWY_INLINE std::uint64_t sum(Vector vector) {
    return hn::GetLane(hn::SumOfLanes(kTag, vector));
  }

  static HWY_INLINE Bits either(Bits bits, const Bits& other) {
    for (std::size_t i = 0; i < Bits::kParts; ++i) {
      bits.part[i] = hn::Or(bits.part[i], other.part[i]);
    }
    return bits;
  }

  static HWY_INLINE Bits without(Bits bits, const Bits& other) {
    for (std::size_t i = 0; i < Bits::kParts; ++i) {
      bits.part[i] = hn::AndNot(other.part[i], bits.part[i]);
    }
    return bits;
  }

  static HWY_INLINE bool same(const Bits& bits, const Bits& other) {
    auto equal = hn::Eq(bits.part[0], other.part[0]);
    for (std::size_t i = 1; i < Bits::kParts; ++i)
      equal = hn::And(equal, hn::Eq(bits.part[i], other.part[i]));
    return hn::AllTrue(kTag, equal);
  }

  static HWY_INLINE bool is_empty(const Bits& bits) {
    Vector any = bits.part[0];
    for (std::size_t i = 1; i < Bits::kParts; ++i) any = hn::Or(any, bits.part[i]);
    return hn::AllTrue(kTag, hn::Eq(any, hn::Zero(kTag)));
  }

  static HWY_INLINE Vector counts(const Bits& bits) {
    Vector total = hn::PopulationCount(bits.part[0]);
    for (std::size_t i = 1; i < Bits::kParts; ++i) {
      total = hn::Add(total, hn::PopulationCount(bits.part[i]));
    }
    return total;
  }

  // Returns the routers that learnt something. `Degree` is 0, or the links of every router in the
  // block, for which the compiler then unrolls the inner loop.
  // `routers` goes through the bits of `awake`.
  template <std::size_t Degree, bool KeepCosts, typename Routers>
  HWY_NOINLINE std::uint64_t relax_routers(std::uint32_t block, std::uint64_t awake,
                                           Routers routers) {
    // Locals stay in registers, where members would be reloaded after every store.
    const Layout& layout = state_.layout;
    const std::size_t first = std::size_t{block} * kBlockSize;
    const ArcId* const first_arc = &layout.first_arc[first];
    const Place* const heard_from = state_.heard_from + first_arc[0];
    const RouterId* const number = layout.neighbour_number.data() + first_arc[0];
    const std::uint32_t* const live_links = &layout.live_links[first];
    const std::uint64_t* const before = state_.known[(state_.round + 1) % 2].data();
    std::uint64_t* const after = state_.known[state_.round % 2].data();
    const Bits everything = Bits::load(state_.destinations.data(), 0);
    Vector changes = hn::Zero(kTag);
    Vector link_changes = hn::Zero(kTag);
    Vector hop_sum = hn::Zero(kTag);
    std::uint64_t idle = 0;
    std::uint64_t relaxed_arcs = 0;
    std::uint64_t idle_arcs = 0;

#pragma GCC unroll 4
    for (const std::size_t bit : routers) {
      const Bits old = either(Bits::load(before, first + bit), Bits::load(after, first + bit));
      // With few links, looking costs more than it saves.
      if (Degree == 0 && same(old, everything)) {
        idle |= std::uint64_t{1} << bit;
        continue;
      }
      const std::size_t start = Degree != 0 ? bit * Degree : first_arc[bit] - first_arc[0];
      const std::size_t links = Degree != 0 ? Degree : first_arc[bit + 1] - first_arc[bit];
      Bits known = old;
      Vector learnt = hn::Zero(kTag);
      for (std::size_t link = 0; link < links; ++link) {
        if constexpr (Degree == 0) Bits::prefetch(before, heard_from[start + link + kArcsAhead]);
        const Bits heard = Bits::load(before, heard_from[start + link]);
        const Bits news = without(heard, known);
        // A wave mostly reaches a router of a regular network over one link, and the same one as
        // its neighbours in the block, so this is well predicted.
        if (Degree != 0 && !kCountsAtOnce && is_empty(news)) continue;
        const Vector count = counts(news);
        hop_sum = hn::Add(hop_sum, times(count, number[start + link]));
        learnt = hn::Add(learnt, count);
        known = either(known, heard);
      }
      known.store(after, first + bit);
      changes = hn::Add(changes, learnt);
      if constexpr (KeepCosts) record_round(first + bit, without(known, old));
      const std::uint64_t learnt_nothing = same(known, old) ? 1 : 0;
      idle |= learnt_nothing << bit;
      if constexpr (Degree == 0) {
        link_changes = hn::Add(link_changes, times(learnt, live_links[bit]));
        relaxed_arcs += links;
        idle_arcs += learnt_nothing * links;
      }
    }
    const std::uint64_t changed = awake & ~idle;
    relaxed_arcs_ += relaxed_arcs + Degree * count(awake);
    changed_arcs_ += relaxed_arcs - idle_arcs + Degree * count(changed);
    changes_ = hn::Add(changes_, changes);
    link_changes_ = hn::Add(link_changes_, Degree != 0 ? times(changes, Degree) : link_changes);
    hop_sum_ = hn::Add(hop_sum_, hop_sum);
    return changed;
  }

  template <std::size_t Degree, bool KeepCosts>
  HWY_INLINE std::uint64_t relax_block(std::uint32_t block, std::uint64_t awake) {
    if (~awake == 0) return relax_routers<Degree, KeepCosts>(block, awake, AllBits{});
    return relax_routers<Degree, KeepCosts>(block, awake, SetBits{awake});
  }

  HWY_INLINE void record_round(std::size_t place, const Bits& learnt) {
    for (const unsigned plane : SetBits{state_.round}) {
      std::uint64_t* const rows = state_.planes[plane].data();
      either(Bits::load(rows, place), learnt).store(rows, place);
    }
  }

  template <bool KeepCosts>
  HWY_INLINE Round relax_front() {
    std::size_t changed_blocks = 0;
    for (const std::uint32_t block : state_.front.take_blocks()) {
      const std::uint64_t awake = take_awake(state_.front, block);
      if (awake == 0) continue;
      std::uint64_t changed = 0;
      switch (state_.layout.block_degree[block]) {
        case 2:
          changed = relax_block<2, KeepCosts>(block, awake);
          break;
        case 4:
          changed = relax_block<4, KeepCosts>(block, awake);
          break;
        default:
          changed = relax_block<0, KeepCosts>(block, awake);
      }
      if (changed != 0) state_.changed[changed_blocks++] = {block, changed};
    }
    state_.hop_sum += sum(hop_sum_);
    const Round round{.changes = sum(changes_),
                      .routed_changes = sum(changes_),
                      .link_changes = sum(link_changes_),
                      .relaxed_arcs = relaxed_arcs_,
                      .changed = {state_.changed.data(), changed_blocks}};
    state_.front.wake_around(round.changed, changed_arcs_);
    return round;
  }

  BitState& state_;
  Vector changes_ = hn::Zero(kTag);
  Vector link_changes_ = hn::Zero(kTag);
  Vector hop_sum_ = hn::Zero(kTag);
  std::uint64_t relaxed_arcs_ = 0;
  std::uint64_t changed_arcs_ = 0;
};

BitKernel choose_bit_kernel(bool narrow) {
  return narrow ? BitRound<bit_tile_width(true) / 64>::run
                : BitRound<bit_tile_width(false) / 64>::run;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dvbench::rounds {

BitKernel bit_kernel(const Rules& rules) {
#if HWY_TARGETS & HWY_AVX3_DL
  if (rules.isa == Isa::kAvx512 && rules.vector_popcount) {
    return N_AVX3_DL::choose_bit_kernel(rules.narrow);
  }
#endif
  return DVBENCH_FOR_ISA(rules.isa, choose_bit_kernel)(rules.narrow);
}

}  // namespace dvbench::rounds
#endif
