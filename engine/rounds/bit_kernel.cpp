// One round on bits. A router goes through its neighbours in tie order and takes from each the
// destinations that are still new to it, so that neighbour is their next hop.

// AVX-512 with VPOPCNTQ counts the bits of a vector in one instruction in place of seven.
#define HWY_WANT_AVX3_DL
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rounds/bit_kernel.cpp"
#include <hwy/foreach_target.h>
// The rest must follow, to be compiled for each instruction set.
#include <hwy/highway.h>

#include "engine/rounds/bit_tile.h"
#include "engine/rounds/dispatch.h"
#include "engine/rounds/row-inl.h"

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

  HWY_INLINE explicit BitRound(BitState& state)
      : state_(state),
        first_arc_(state.layout.first_arc.data()),
        heard_from_(state.heard_from),
        number_(state.layout.neighbour_number.data()),
        live_links_(state.layout.live_links.data()),
        before_(state.known[(state.round + 1) % 2].data()),
        after_(state.known[state.round % 2].data()),
        everything_(Bits::load(state.destinations.data(), 0)) {}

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

  static HWY_INLINE Vector counts(const Bits& bits) {
    Vector total = hn::PopulationCount(bits.part[0]);
    for (std::size_t i = 1; i < Bits::kParts; ++i) {
      total = hn::Add(total, hn::PopulationCount(bits.part[i]));
    }
    return total;
  }

  // Returns whether the router learnt anything.
  template <bool KeepCosts>
  HWY_INLINE bool relax(Place place) {
    const Bits old = either(Bits::load(before_, place), Bits::load(after_, place));
    if (old.differ(everything_) == 0) return false;
    const ArcRange arcs{first_arc_[place], first_arc_[place + 1]};
    Bits known = old;
    for (std::size_t arc = arcs.first; arc < arcs.last; ++arc) {
      const Bits heard = Bits::load(before_, heard_from_[arc]);
      hop_sum_ = hn::Add(hop_sum_, times(counts(without(heard, known)), number_[arc]));
      known = either(known, heard);
    }
    known.store(after_, place);
    relaxed_arcs_ += arcs.size();
    const Bits learnt = without(known, old);
    const Vector changes = counts(learnt);
    changes_ = hn::Add(changes_, changes);
    link_changes_ = hn::Add(link_changes_, times(changes, live_links_[place]));
    if constexpr (KeepCosts) {
      for (const unsigned plane : SetBits{state_.round}) {
        std::uint64_t* const rows = state_.planes[plane].data();
        either(Bits::load(rows, place), learnt).store(rows, place);
      }
    }
    const bool changed = known.differ(old) != 0;
    changed_arcs_ += changed ? arcs.size() : 0;
    return changed;
  }

  template <bool KeepCosts>
  HWY_INLINE Round relax_front() {
    BlockSet* const changed = state_.changed.data();
    std::size_t changed_blocks = 0;
    for (const std::uint32_t block : state_.front.take_blocks()) {
      std::uint64_t places = 0;
      for (const unsigned bit : SetBits{take_awake(state_.front, block)}) {
        places |= std::uint64_t{relax<KeepCosts>(block * kBlockSize + bit)} << bit;
      }
      changed[changed_blocks] = {block, places};
      changed_blocks += places != 0 ? 1 : 0;
    }
    state_.hop_sum += sum(hop_sum_);
    const Round round{.changes = sum(changes_),
                      .routed_changes = sum(changes_),
                      .link_changes = sum(link_changes_),
                      .relaxed_arcs = relaxed_arcs_,
                      .changed = {changed, changed_blocks}};
    state_.front.wake_around(round.changed, changed_arcs_);
    return round;
  }

  // Copies of the state's pointers, which stay in registers where the state's would be reloaded.
  BitState& state_;
  const ArcId* first_arc_;
  const Place* heard_from_;
  const RouterId* number_;
  const std::uint32_t* live_links_;
  const std::uint64_t* before_;
  std::uint64_t* after_;
  Bits everything_;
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

BitKernel bit_kernel(Isa isa, bool narrow) {
#if HWY_TARGETS & HWY_AVX3_DL
  if (isa == Isa::kAvx512 && (hwy::SupportedTargets() & HWY_AVX3_DL) != 0) {
    return N_AVX3_DL::choose_bit_kernel(narrow);
  }
#endif
  return DVBENCH_FOR_ISA(isa, choose_bit_kernel)(narrow);
}

}  // namespace dvbench::rounds
#endif
