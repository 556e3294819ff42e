#pragma once

// What the chain kernel works on: a lane tile's rows, in their order along a ring or a line. A
// router's neighbours are then the rows beside its own. A line is a ring with one link that is
// never live.

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench::rounds {

enum Side : std::uint8_t { kLeft, kRight };

constexpr Side opposite(Side side) { return side == kLeft ? kRight : kLeft; }

template <typename Value>
using BySide = std::array<Value, 2>;

// An array by position, with a spare entry before the first and after the last. Those copy the far
// ends, so that a hot loop need not know where the ring closes.
template <typename Item>
class RingArray {
 public:
  explicit RingArray(std::size_t positions, std::size_t items_an_entry = 1)
      : each_(items_an_entry),
        items_(positions * each_),
        buffer_(items_ + 2 * each_, Use::kDense),
        data_(buffer_.data() + each_) {}

  Item* data() const { return data_; }
  void copy_ends() const {
    std::memcpy(data_ - each_, data_ + items_ - each_, each_ * sizeof(Item));
    std::memcpy(data_ + items_, data_, each_ * sizeof(Item));
  }

 private:
  std::size_t each_;
  std::size_t items_;
  Buffer<Item> buffer_;
  Item* data_;
};

// What every round reads of a router, beside its costs.
struct ChainRouter {
  BySide<LaneSet> via;
  BySide<Cost> addend;  // as in Links
  // The lanes to which the plain rule and counts do not apply: its own, or all if a link is down.
  LaneSet exceptions;
};

// What a round seldom reads.
struct ChainRouterDetail {
  LaneSet own_lane;
  std::uint32_t dead_links;
  bool holds;  // whether it has held routes, and so ages
};

// Routes of one router whose next hop has just moved.
struct Move {
  Position position;
  LaneSet lanes;
};

// For chain_paths-inl.h.
struct ChainPaths {
  struct Router {
    LaneSet delivered;  // the routes on which a packet would arrive
    LaneSet lasting;    // those that will have a next hop at the end of the phase
  };

  RingArray<Router> routers;
  std::uint64_t undelivered = 0;  // of the lasting routes
  // Routers that may be on a loop with their right neighbour, as a list and by position.
  std::vector<Position> suspects;
  Buffer<bool> is_suspect;
  LaneSet looped = 0;

  List<Move> moves_with_upstream;  // scratch
};

// Sets of routers, for 64 positions in a row.
struct ChainBlock {
  BySide<std::uint64_t> live;       // those with a live link on that side
  std::uint64_t prefers_right = 0;  // those whose lowest-numbered neighbour is on the right
  std::uint64_t awake = 0;
  std::uint64_t next_awake = 0;
  std::uint64_t changed = 0;  // in this round
  std::uint64_t ever_changed = 0;
};

struct ChainState {
  explicit ChainState(LaneTile& lanes);

  std::byte* row(Position position) const { return costs.data() + position * row_bytes; }
  ChainRouter& router(Position position) const { return routers.data()[position]; }
  Position beside(Position position, Side side) const {
    if (side == kLeft) return (position == 0 ? size : position) - 1;
    return position + 1 == size ? 0 : position + 1;
  }
  bool is_live(Position position, Side side) const {
    return (blocks[position / kBlockSize].live[side] >> position % kBlockSize & 1) != 0;
  }

  // For the next round.
  void wake(std::uint32_t block, std::uint64_t bits) {
    if (blocks[block].next_awake == 0 && bits != 0) next_blocks.push(block);
    blocks[block].next_awake |= bits;
  }
  void wake(Position position) {
    wake(position / kBlockSize, std::uint64_t{1} << position % kBlockSize);
  }

  Rules rules;
  Position size;
  std::size_t row_bytes;
  LaneSet frozen = 0;

  RingArray<std::byte> costs;  // rows
  RingArray<ChainRouter> routers;
  Buffer<ChainRouterDetail> details;
  Buffer<std::uint32_t> ages;  // rows
  std::vector<ChainBlock> blocks;
  List<std::uint32_t> next_blocks;  // those with a router in `next_awake`

  Buffer<Move> moves;  // of this round
  std::size_t move_count = 0;

  ChainPaths paths;
  // The lane tile's own.
  Counting& counting;
  std::byte* peak;
};

// The routes that will be gone at the end of a phase, and the routers that have any.
struct DoomedRoutes {
  std::uint64_t routes = 0;
  std::uint64_t routers = 0;
};

// The vector code, for one instruction set, lane size, tile width and mask.
struct ChainKernel {
  // Recomputes some routers of a block in place, and wakes their neighbours.
  using Relax = void (*)(ChainState&, BlockSet, Round&);

  BySide<Relax> relax;  // by the side to which those routers' ties go
  DoomedRoutes (*begin_paths)(ChainState&);
  void (*follow_moves)(ChainState&);
  bool (*any_above)(const std::byte* row, const std::byte* other);
};

ChainKernel chain_kernel(const Rules& rules, Mask mask);

}  // namespace dvbench::rounds
