#pragma once

// Rings and lines take longest to converge after a failure, and need least of the lane kernel's
// generality. So a chain tile runs such a phase for the lane tile, and gives back the tables.

#include <array>
#include <cstdint>
#include <vector>

#include "engine/rounds/kernels/chains/chain_state.h"
#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench::rounds {

class ChainTile final : public Tile {
 public:
  // The layout must be a chain.
  explicit ChainTile(LaneTile& lanes);

  static std::uint64_t memory(const Layout& layout, const Rules& rules);

  // Copies the phase that the lane tile has just begun. Until the first `step`, either tile can run
  // it. The lane tile's routes change only in `finish`.
  DoomedRoutes start(Mask mask);
  // The routes that will last, and on which a packet would not arrive now.
  std::uint64_t undelivered() const { return state_.paths.undelivered; }

  std::size_t width() const override { return lanes_.width(); }
  bool busy() const override { return !state_.next_blocks.empty(); }
  Round step() override;
  Figures finish() override;

 private:
  struct SetAside {
    Position position;
    BySide<LaneSet> via;
  };

  void copy_router(Position position);
  std::uint64_t with_awake_neighbour(std::uint32_t block) const;
  void relax(BlockSet routers, Round& round);
  void relax_aside(BlockSet routers, Round& round);
  void watch_for_rises(BlockSet changed);
  void list_places(BlockSet changed);

  LaneTile& lanes_;
  const Layout& layout_;
  ChainState state_;
  ChainKernel kernel_{};
  std::vector<BySide<ArcId>> arcs_;  // by position; kNoArc beyond the end of a line

  List<std::uint32_t> awake_blocks_;
  // The new routes of routers whose neighbours have yet to read the old ones.
  std::vector<SetAside> aside_;
  Buffer<std::byte> aside_costs_;  // a row for each
  List<BlockSet> changed_;         // by place

  std::uint64_t round_ = 0;
  std::uint64_t outage_ = 0;
  std::vector<std::uint64_t> undelivered_series_;
};

}  // namespace dvbench::rounds
