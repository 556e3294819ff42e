#pragma once

// When a failure leaves only a dear detour, costs toward a few destinations climb for thousands of
// rounds, and end at real routes. A climb tile runs such lanes on a bundle for a while. The lane
// tile's observers follow the moves, and it gets the costs back at the end.

#include <cstdint>
#include <vector>

#include "engine/rounds/kernels/bundles/bundle.h"

namespace dvbench::rounds {

class ClimbTile final : public Tile {
 public:
  explicit ClimbTile(LaneTile& lanes)
      : lanes_(lanes), bundle_(lanes.state().layout, lanes.state().rules) {}

  // Takes over after a round of the lane tile, until it has relaxed so many `arcs`. `lanes` must be
  // all that are still at work, and marked as counting, which a bundle does not watch for.
  void start(LaneSet lanes, Mask mask, std::uint64_t arcs);

  std::size_t width() const override { return bundle_.tile_lanes().size(); }
  bool busy() const override { return lanes_.busy() && relaxed_arcs_ < most_arcs_; }
  Round step() override;
  // The lane tile then goes on with the phase, or ends it. This gives only peak_cost.
  Figures finish() override;

 private:
  void give_back_router(Place place);

  LaneTile& lanes_;
  Bundle bundle_;
  bool has_ages_ = false;
  std::vector<std::uint64_t> ever_active_;  // by block
  std::uint64_t relaxed_arcs_ = 0;
  std::uint64_t most_arcs_ = 0;
};

}  // namespace dvbench::rounds
