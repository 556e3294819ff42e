#pragma once

// A few lanes of a lane tile, packed into short rows. Their rounds are cheap while costs climb and
// next hops seldom move, since only the moves need be shown to an observer.

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/rounds/kernels/bundles/bundle_state.h"
#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench::rounds {

class Bundle {
 public:
  enum class Copy : std::uint8_t { kEveryRoute, kUndeliveredRoutes };

  // Routes must fit 32 bits as words.
  Bundle(const Layout& layout, const Rules& rules);

  // With what either of the tiles that hold one adds to it.
  static std::uint64_t memory(const Layout& layout, const Rules& rules);

  // After a round of `tile`.
  void copy(const LaneTile& tile, LaneSet lanes, Mask mask, Copy routes);

  // Runs a round, and keeps `via` up to date, which is as in Tables. Calls before_move(Routes) for
  // each router whose next hops are about to change there.
  template <typename BeforeMove>
  Round step(Front& front, LaneSet* via, const BeforeMove& before_move) {
    Round round = kernel_.round(state_, front);
    round.routed_changes = round.changes;
    for (const BundleRoutes& moved : std::span(state_.moves.data(), state_.move_count)) {
      const Routes routes = in_tile(moved);
      before_move(routes);
      round.routed_changes -= write_next_hops(moved, routes.lanes, via);
    }
    return round;
  }

  // The lane tile's number for each lane of the bundle.
  std::span<const unsigned> tile_lanes() const { return tile_lanes_; }
  const BundleState& state() const { return state_; }
  const BundleKernel& kernel() const { return kernel_; }

 private:
  void copy_routes(const LaneTile& tile, Routes routes);
  void copy_ages(const LaneTile& tile, Routes routes);
  Routes in_tile(BundleRoutes routes) const;
  // Returns the number of routes that were lost.
  std::uint64_t write_next_hops(BundleRoutes moved, LaneSet in_tile, LaneSet* via) const;

  const Layout& layout_;
  BundleState state_;
  BundleKernel kernel_{};
  std::vector<unsigned> tile_lanes_;
  std::array<unsigned, lane_tile_width(false)> own_lanes_{};  // the reverse
};

}  // namespace dvbench::rounds
