#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/schedule/layout.h"

namespace dvbench::rounds {

// The positions of a word's set bits, for use in a range-for.
struct SetBits {
  std::uint64_t word;

  SetBits begin() const { return *this; }
  static SetBits end() { return {0}; }
  unsigned operator*() const { return static_cast<unsigned>(std::countr_zero(word)); }
  void operator++() { word &= word - 1; }
  bool operator==(const SetBits&) const = default;
};

// The same for a word of all ones, as a plain count, which the compiler can unroll.
struct AllBits {
  std::size_t bit = 0;

  AllBits begin() const { return *this; }
  static AllBits end() { return {64}; }
  std::size_t operator*() const { return bit; }
  void operator++() { ++bit; }
  bool operator==(const AllBits&) const = default;
};

// Some of the places of one block.
struct BlockSet {
  std::uint32_t block;
  std::uint64_t places;
};

// The routers to recompute in the next round. Waking one is a plain store of a byte, and a kernel
// collects a block's bytes with one comparison. Nothing here takes time in proportion to the
// network, so a small disturbance stays cheap.
class Front {
 public:
  explicit Front(const Layout& layout)
      : layout_(layout),
        awake_(std::size_t{layout.blocks()} * kBlockSize, Use::kDense),
        awake_sets_(layout.blocks()),
        listed_(layout.blocks()),
        blocks_(layout.blocks() + 1),
        taken_(layout.blocks() + 1) {}

  bool empty() const { return block_count_ == 0; }
  // Exact for routers that were woken one by one, but it may miss others.
  bool is_awake(Place place) const { return awake_[place] != 0; }

  void wake(Place place) {
    awake_[place] = 1;
    list(place / kBlockSize);
  }

  void wake(BlockSet routers) {
    awake_sets_[routers.block] |= routers.places;
    list(routers.block);
  }

  void wake_all() {
    std::fill_n(awake_.data(), layout_.places(), 1);
    for (std::uint32_t block = 0; block < layout_.blocks(); ++block) list(block);
  }

  // Wakes at least every neighbour of the routers in `changed`, which have `links` links in all.
  void wake_around(std::span<const BlockSet> changed, std::uint64_t links) {
    // So wide a front leaves few routers out, and finding them costs more than it saves.
    if (2 * links >= 5 * std::uint64_t{layout_.places()} && 4 * links >= layout_.arc_count()) {
      return wake_all();
    }
    wake_neighbours(changed);
  }

  void wake_neighbours(std::span<const BlockSet> changed) {
    for (const auto [block, places] : changed) {
      const std::uint64_t* around = ~places == 0 ? layout_.places_around(block) : nullptr;
      if (around == nullptr) flag_neighbours(block, places);
      for (const std::uint32_t other : layout_.blocks_around(block)) {
        if (around != nullptr) awake_sets_[other] |= *around++;
        list(other);
      }
    }
  }

  // Hands over the blocks in which routers may be awake. The caller reads and clears their flags
  // before it wakes any other router.
  std::span<const std::uint32_t> take_blocks() {
    blocks_.swap(taken_);
    const std::span<const std::uint32_t> taken(taken_.data(), block_count_);
    block_count_ = 0;
    for (const std::uint32_t block : taken) listed_[block] = 0;
    return taken;
  }
  std::uint8_t* flags(std::uint32_t block) { return &awake_[std::size_t{block} * kBlockSize]; }

  // The routers of the block that were woken together, and so have no flag.
  std::uint64_t take_set(std::uint32_t block) { return std::exchange(awake_sets_[block], 0); }

  void clear() {
    for (const std::uint32_t block : take_blocks()) {
      std::fill_n(flags(block), kBlockSize, 0);
      take_set(block);
    }
  }

 private:
  void flag_neighbours(std::uint32_t block, std::uint64_t places) {
    // Locals, because a store of a byte might otherwise alias any member.
    std::uint8_t* const awake = awake_.data();
    const ArcId* const first_arc = &layout_.first_arc[std::size_t{block} * kBlockSize];
    const Place* const neighbour = layout_.neighbour.data();
    for (const unsigned bit : SetBits{places}) {
      const std::size_t end = first_arc[bit + 1];
      for (std::size_t arc = first_arc[bit]; arc < end; ++arc) awake[neighbour[arc]] = 1;
    }
  }

  // Free of branches, which a ragged front would mispredict.
  void list(std::uint32_t block) {
    blocks_[block_count_] = block;
    block_count_ += listed_[block] ^ 1U;
    listed_[block] = 1;
  }

  const Layout& layout_;
  Buffer<std::uint8_t> awake_;
  std::vector<std::uint64_t> awake_sets_;
  std::vector<std::uint16_t> listed_;
  std::vector<std::uint32_t> blocks_;
  std::vector<std::uint32_t> taken_;
  std::size_t block_count_ = 0;
};

}  // namespace dvbench::rounds
