#pragma once

// The cold start where all links cost the same. Every route learnt in round k then costs k links
// and is final, so a router needs only a bit for each destination: whether it has heard of it.

#include <cstdint>
#include <span>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/front.h"
#include "engine/rounds/kernels/tile.h"

namespace dvbench::rounds {

// What the kernel works on. Each array has a row of `words` words for every place.
struct BitState {
  BitState(const Layout& shared_layout, std::size_t row_words);

  const Layout& layout;
  std::size_t words;
  Front front;
  // The neighbour on each arc; where the link is not live, the router itself, which has no news.
  const Place* heard_from = nullptr;
  // Rounds write these in turn and read the other. What a router knows is the union of its two.
  std::array<Buffer<std::uint64_t>, 2> known;
  Buffer<std::uint64_t> destinations;  // one row: the bits in use
  // Plane p holds bit p of the round in which each route was learnt. Kept only for a hand-over.
  std::vector<Buffer<std::uint64_t>> planes;
  std::vector<BlockSet> changed;
  std::uint32_t round = 0;
  std::uint64_t hop_sum = 0;
};

using BitKernel = Round (*)(BitState&);
BitKernel bit_kernel(const Rules& rules);

class BitTile final : public Tile {
 public:
  // `keep_costs` prepares for LaneTile::take_over.
  BitTile(const Layout& layout, const Rules& rules, bool keep_costs);

  // Begins a cold start toward at most a tile's width of destinations.
  void start(std::span<const Place> destinations);
  std::size_t width() const override { return width_; }
  bool busy() const override;
  Round step() override;
  Figures finish() override;

  const BitState& state() const { return state_; }

 private:
  BitState state_;
  BitKernel kernel_;
  Cost infinity_;
  bool keep_costs_;
  std::vector<Place> live_neighbour_;
  std::size_t width_ = 0;
  PlaceRange reach_;
  Figures figures_;
};

}  // namespace dvbench::rounds
