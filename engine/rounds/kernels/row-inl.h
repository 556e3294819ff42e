// A row of lanes, in as many vectors as the instruction set needs. Compiled once for each, which
// is why it has Highway's kind of include guard.
#if defined(DVBENCH_ROW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_ROW_INL_H
#undef DVBENCH_ROW_INL_H
#else
#define DVBENCH_ROW_INL_H
#endif

#include <hwy/highway.h>

#include <bit>
#include <cstdint>
#include <type_traits>

#include "engine/rounds/kernels/tile.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

static_assert(std::endian::native == std::endian::little, "lane sets are read as bytes");

HWY_INLINE std::uint64_t count(LaneSet lanes) {
  return static_cast<std::uint64_t>(__builtin_popcountll(lanes));
}

template <typename Vector>
HWY_INLINE auto differs(Vector a, Vector b) {
#if HWY_TARGET == HWY_AVX3
  return hn::Ne(a, b);
#else
  return hn::Not(hn::Eq(a, b));
#endif
}

template <typename Tag>
HWY_INLINE std::uint64_t bits_of(Tag tag, hn::Mask<Tag> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

// Without vectors an operation on a row is a long loop, and copies of it only slow the compiler.
#undef DVBENCH_ROW_INLINE
#if HWY_TARGET == HWY_SCALAR
#define DVBENCH_ROW_INLINE HWY_NOINLINE
#else
#define DVBENCH_ROW_INLINE HWY_INLINE
#endif

template <typename T, std::size_t Width>
struct Row {
  using Lane = T;
  using Tag = hn::CappedTag<T, Width>;
  static constexpr Tag kTag{};
  static constexpr std::size_t kWidth = Width;
  static constexpr std::size_t kStep = hn::MaxLanes(kTag);
  static constexpr std::size_t kParts = Width / kStep;
  static constexpr LaneSet kAll = ~LaneSet{0} >> (64 - Width);

  hn::Vec<Tag> part[kParts];

  static DVBENCH_ROW_INLINE Row all(std::uint32_t value) {
    Row row;
    for (auto& vector : row.part) vector = hn::Set(kTag, static_cast<T>(value));
    return row;
  }

  // Row number `index` of an array of rows.
  static HWY_INLINE Row load(const void* rows, std::size_t index) {
    const T* const lanes = static_cast<const T*>(rows) + index * Width;
    Row row;
    for (std::size_t i = 0; i < kParts; ++i) row.part[i] = hn::Load(kTag, lanes + i * kStep);
    return row;
  }

  static HWY_INLINE void prefetch(const void* rows, std::size_t index) {
    for (std::size_t lane = 0; lane < Width; lane += 64 / sizeof(T)) {
      __builtin_prefetch(static_cast<const T*>(rows) + index * Width + lane);
    }
  }

  HWY_INLINE void store(void* rows, std::size_t index) const {
    T* const lanes = static_cast<T*>(rows) + index * Width;
    for (std::size_t i = 0; i < kParts; ++i) hn::Store(part[i], kTag, lanes + i * kStep);
  }

  // Saturates, except in 32 bits, where two costs of at most kMaxCost cannot overflow.
  DVBENCH_ROW_INLINE Row plus(std::uint32_t cost) const {
    const auto addend = hn::Set(kTag, static_cast<T>(cost));
    Row row;
    for (std::size_t i = 0; i < kParts; ++i) {
      if constexpr (sizeof(T) < 4) {
        row.part[i] = hn::SaturatedAdd(part[i], addend);
      } else {
        row.part[i] = hn::Add(part[i], addend);
      }
    }
    return row;
  }

  DVBENCH_ROW_INLINE Row plus(const Row& other) const {
    Row row;
    for (std::size_t i = 0; i < kParts; ++i) row.part[i] = hn::Add(part[i], other.part[i]);
    return row;
  }

  DVBENCH_ROW_INLINE Row min(const Row& other) const {
    Row row;
    for (std::size_t i = 0; i < kParts; ++i) row.part[i] = hn::Min(part[i], other.part[i]);
    return row;
  }

  DVBENCH_ROW_INLINE Row max(const Row& other) const {
    Row row;
    for (std::size_t i = 0; i < kParts; ++i) row.part[i] = hn::Max(part[i], other.part[i]);
    return row;
  }

  // This row, raised to `other` wherever that differs from `before`. Unlike `with` and `differ`, it
  // keeps the mask in its register.
  DVBENCH_ROW_INLINE Row max_where_differ(const Row& other, const Row& before) const {
    Row row;
    for (std::size_t i = 0; i < kParts; ++i) {
      row.part[i] = hn::IfThenElse(differs(before.part[i], other.part[i]),
                                   hn::Max(part[i], other.part[i]), part[i]);
    }
    return row;
  }

  // This row, with `lanes` taken from `other`.
  DVBENCH_ROW_INLINE Row with(LaneSet lanes, const Row& other) const {
    Row row;
    for (std::size_t i = 0; i < kParts; ++i) {
      const LaneSet bits = lanes >> (i * kStep);
      const auto mask = hn::LoadMaskBits(kTag, reinterpret_cast<const std::uint8_t*>(&bits));
      row.part[i] = hn::IfThenElse(mask, other.part[i], part[i]);
    }
    return row;
  }

  // This row, with zero wherever `other` equals `value`.
  DVBENCH_ROW_INLINE Row zero_where_equal(const Row& other, const Row& value) const {
    Row row;
    for (std::size_t i = 0; i < kParts; ++i) {
      row.part[i] = hn::IfThenZeroElse(hn::Eq(other.part[i], value.part[i]), part[i]);
    }
    return row;
  }

  DVBENCH_ROW_INLINE LaneSet equal(const Row& other) const {
#if HWY_TARGET == HWY_AVX2
    if constexpr (Width == 64 && (sizeof(T) == 2 || sizeof(T) == 4)) {
      return equal_half(other, 0) | LaneSet{equal_half(other, kParts / 2)} << 32;
    }
#elif HWY_TARGET == HWY_AVX3
    if constexpr (Width == 64) {
      return joined([&](std::size_t i) HWY_ATTR { return hn::Eq(part[i], other.part[i]); });
    }
#endif
    LaneSet lanes = 0;
    for (std::size_t i = 0; i < kParts; ++i) {
      lanes |= bits_of(kTag, hn::Eq(part[i], other.part[i])) << (i * kStep);
    }
    return lanes;
  }

  HWY_INLINE LaneSet differ(const Row& other) const {
#if HWY_TARGET == HWY_AVX3
    if constexpr (Width == 64) {
      return joined([&](std::size_t i) HWY_ATTR { return differs(part[i], other.part[i]); });
    }
#endif
    return equal(other) ^ kAll;
  }
  HWY_INLINE LaneSet at_most(const Row& other) const { return above(other) ^ kAll; }
  HWY_INLINE LaneSet above(const Row& other) const {
#if HWY_TARGET == HWY_AVX3
    if constexpr (Width == 64) {
      return joined([&](std::size_t i) HWY_ATTR { return hn::Gt(part[i], other.part[i]); });
    }
#endif
    // By way of the minimum, since before AVX-512 there is no unsigned comparison.
    return differ(min(other));
  }

 private:
#if HWY_TARGET == HWY_AVX2
  // AVX2 turns only bytes into bits cheaply, so wider comparisons are first packed into one vector
  // of bytes. Packing works within each half of a vector, and a permutation restores the order.
  HWY_INLINE std::uint32_t equal_half(const Row& other, std::size_t first) const {
    const auto same = [&](std::size_t i)
                          HWY_ATTR { return hn::Eq(part[first + i], other.part[first + i]).raw; };
    __m256i bytes;
    if constexpr (sizeof(T) == 2) {
      bytes = _mm256_permute4x64_epi64(_mm256_packs_epi16(same(0), same(1)), 0xd8);
    } else {
      bytes = _mm256_packs_epi16(_mm256_packs_epi32(same(0), same(1)),
                                 _mm256_packs_epi32(same(2), same(3)));
      bytes = _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
    }
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(bytes));
  }
#elif HWY_TARGET == HWY_AVX3
  // Masks are joined where they are, since each move to a general register is slow.
  template <typename MaskOfPart>
  static HWY_INLINE LaneSet joined(const MaskOfPart& mask) {
    if constexpr (kParts == 1) {
      return mask(0).raw;
    } else if constexpr (kParts == 2) {
      return _mm512_kunpackd(mask(1).raw, mask(0).raw);
    } else {
      return _mm512_kunpackd(_mm512_kunpackw(mask(3).raw, mask(2).raw),
                             _mm512_kunpackw(mask(1).raw, mask(0).raw));
    }
  }
#endif
};

template <std::size_t Width, typename Visit>
auto with_lane_type(const Rules& rules, const Visit& visit) {
  if (lane_bytes(rules.infinity) == 1) return visit(std::type_identity<Row<std::uint8_t, Width>>());
  if (lane_bytes(rules.infinity) == 2)
    return visit(std::type_identity<Row<std::uint16_t, Width>>());
  return visit(std::type_identity<Row<std::uint32_t, Width>>());
}

// Calls `visit` with the identity of the type of row that the rules call for.
template <typename Visit>
auto with_row_type(const Rules& rules, const Visit& visit) {
  return rules.narrow ? with_lane_type<lane_tile_width(true)>(rules, visit)
                      : with_lane_type<lane_tile_width(false)>(rules, visit);
}

// Calls `visit` with `mask` as a constant.
template <typename Visit>
auto with_mask(Mask mask, const Visit& visit) {
  if (mask == Mask::kSilence) return visit(std::integral_constant<Mask, Mask::kSilence>());
  if (mask == Mask::kPoison) return visit(std::integral_constant<Mask, Mask::kPoison>());
  return visit(std::integral_constant<Mask, Mask::kNone>());
}

// Reads and clears the front's flags for one block.
HWY_INLINE std::uint64_t take_awake(Front& front, std::uint32_t block) {
  using Flags = Row<std::uint8_t, kBlockSize>;
  const std::uint64_t awake = Flags::load(front.flags(block), 0).differ(Flags::all(0));
  Flags::all(0).store(front.flags(block), 0);
  return awake | front.take_set(block);
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
