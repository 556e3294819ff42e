#pragma once

// What the column kernel works on: one destination, with routers side by side in a vector.
// route_word.h has the form of a route.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/route_word.h"

namespace dvbench::rounds {

// Links are stored by slices of routers: the first link of each, then the second, and so on, padded
// to the most that any has (sliced ELLPACK). The layout puts routers of one degree together.
inline constexpr std::size_t kSliceSize = 16;

template <typename Word>
struct ColumnState {
  WordForm<Word> form;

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
  std::vector<std::uint8_t> holding;  // whether it has a held route
  bool moved = false;                 // whether any next hop did
  Cost peak_cost = 0;
};

// Writes `next_routes` for the awake blocks.
template <typename Word>
using ColumnKernel = Round (*)(ColumnState<Word>&);

template <typename Word>
ColumnKernel<Word> column_kernel(const Rules& rules, Mask mask);

}  // namespace dvbench::rounds
