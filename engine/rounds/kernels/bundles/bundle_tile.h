#pragma once

// When a failure leaves only a dear detour, costs toward a few destinations climb for thousands of
// rounds, and next hops seldom move. A bundle runs such lanes for a while, packed into short rows.
// The lane tile's observers see just the moves, and it gets the costs back at the end.

#include <array>
#include <cstdint>
#include <vector>

#include "engine/rounds/kernels/bundles/bundle_state.h"
#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench::rounds {

class BundleTile final : public Tile {
 public:
  // The lane tile's routes must fit 32 bits as words.
  explicit BundleTile(LaneTile& lanes);

  static std::uint64_t memory(const Layout& layout, const Rules& rules);

  // Takes over after a round of the lane tile, until it has relaxed so many `arcs`. `lanes` must be
  // all that are still at work, and marked as counting, which a bundle does not watch for.
  void start(LaneSet lanes, Mask mask, std::uint64_t arcs);

  std::size_t width() const override { return lane_at_.size(); }
  bool busy() const override { return lanes_.busy() && relaxed_arcs_ < most_arcs_; }
  Round step() override;
  // The lane tile then goes on with the phase, or ends it. This gives only peak_cost.
  Figures finish() override;

 private:
  void copy_router(Place place, LaneSet lanes);
  // Returns the number of routes that were lost.
  std::uint64_t pass_on_moves(BundleRoutes moved);
  void give_back_router(Place place);

  LaneTile& lanes_;
  const Layout& layout_;
  BundleState state_;
  BundleKernel kernel_{};
  bool has_ages_ = false;
  std::vector<unsigned> lane_at_;  // the lane tile's number for each lane of the bundle
  std::array<unsigned, lane_tile_width(false)> own_number_{};  // and the reverse
  std::vector<std::uint64_t> ever_changed_;                    // by block; held routes count too
  std::uint64_t relaxed_arcs_ = 0;
  std::uint64_t most_arcs_ = 0;
};

}  // namespace dvbench::rounds
