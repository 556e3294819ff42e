#pragma once

// What the column kernel works on: one destination, with routers side by side in a vector.
//
// A route is one word: its cost, and below that the number of its next hop's link, counted from 1.
// So one minimum picks the lowest offer and breaks the tie, and one gather fetches both what a
// neighbour offers and whether it points back. No route is infinity and link 0.

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/tile.h"

namespace dvbench::rounds {

// Links are stored by slices of routers: the first link of each, then the second, and so on, padded
// to the most that any has (sliced ELLPACK). The layout puts routers of one degree together.
inline constexpr std::size_t kSliceSize = 16;

inline unsigned link_bits(const Layout& layout) {
  return static_cast<unsigned>(std::bit_width(layout.most_links));
}

// An offer is a sum of two costs of at most infinity, and must not wrap.
inline bool fits_32_bits(const Layout& layout, Cost infinity) {
  return (2 * std::uint64_t{infinity} + 1) << link_bits(layout) <= std::uint64_t{1} << 32;
}

template <typename Word>
struct ColumnState {
  Word link_mask() const { return (Word{1} << shift) - 1; }
  Word no_route() const { return Word{rules.infinity} << shift; }

  Rules rules;
  unsigned shift = 0;

  std::vector<std::size_t> first_entry;  // by slice
  Buffer<Word> neighbour;
  Buffer<Word> addend;     // the link's cost and number, as in a route
  Buffer<Word> link_back;  // its number at the neighbour
  Buffer<Word> heard;      // scratch: the neighbours' routes, for the entries of one block

  // By place.
  Buffer<Word> live_links;
  Buffer<Word> routes;
  Buffer<Word> next_routes;  // scratch, valid only in the blocks that a round recomputed
  Buffer<Word> age;          // of a held route

  // By block, for the last round.
  std::vector<std::uint8_t> awake;
  std::vector<BlockSet> changed;
  std::vector<std::uint32_t> holding;  // those with a held route
  bool moved = false;                  // whether any next hop did
  Cost peak_cost = 0;
};

// Writes `next_routes` for the awake blocks.
template <typename Word>
using ColumnKernel = Round (*)(ColumnState<Word>&);

template <typename Word>
ColumnKernel<Word> column_kernel(const Rules& rules, Mask mask);

}  // namespace dvbench::rounds
