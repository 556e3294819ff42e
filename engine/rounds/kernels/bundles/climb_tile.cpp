#include "engine/rounds/kernels/bundles/climb_tile.h"

namespace dvbench::rounds {

void ClimbTile::start(LaneSet lanes, Mask mask, std::uint64_t arcs) {
  bundle_.copy(lanes_, lanes, mask, Bundle::Copy::kEveryRoute);
  has_ages_ = mask == Mask::kSilence;
  ever_active_ = bundle_.state().holding;
  relaxed_arcs_ = 0;
  most_arcs_ = arcs;
}

Round ClimbTile::step() {
  Round round = bundle_.step(lanes_.begin_lent_round(), lanes_.next_hops(),
                             [&](Routes routes) { lanes_.note_moves(routes); });
  relaxed_arcs_ += round.relaxed_arcs;
  round.looped = lanes_.end_lent_round(bundle_.state().active);
  for (const auto [block, places] : bundle_.state().active) ever_active_[block] |= places;
  return round;
}

Figures ClimbTile::finish() {
  for (std::uint32_t block = 0; block < ever_active_.size(); ++block) {
    for (const unsigned bit : SetBits{ever_active_[block]}) {
      give_back_router(block * kBlockSize + bit);
    }
  }
  return {.peak_cost = bundle_.state().peak_cost};
}

void ClimbTile::give_back_router(Place place) {
  const BundleState& state = bundle_.state();
  for (std::size_t lane = 0; lane < width(); ++lane) {
    const unsigned tile_lane = bundle_.tile_lanes()[lane];
    lanes_.set_cost(place, tile_lane, state.form.cost_of(state.row(place)[lane]));
    if (has_ages_) lanes_.set_counter(place, tile_lane, state.ages_of(place)[lane]);
  }
}

}  // namespace dvbench::rounds
