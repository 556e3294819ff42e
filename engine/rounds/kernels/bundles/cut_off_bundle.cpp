#include "engine/rounds/kernels/bundles/cut_off_bundle.h"

#include <algorithm>
#include <vector>

#include "engine/rounds/kernels/bundles/bundle.h"

namespace dvbench::rounds {
namespace {

class CutOffBundle final : public CutOffTile {
 public:
  CutOffBundle(const LaneTile& tile, LaneSet lanes, Mask mask)
      : layout_(tile.state().layout),
        bundle_(layout_, tile.state().rules),
        front_(layout_),
        via_(tile.state().tables.via.data(), tile.state().tables.via.data() + layout_.arc_count()),
        none_delivered_(layout_.places(), Use::kSparse),
        loops_{.unchecked = lanes, .marks = {layout_.places(), Use::kSparse}} {
    bundle_.copy(tile, lanes, mask, Bundle::Copy::kUndeliveredRoutes);
    front_.wake_all();
  }

  std::size_t width() const override { return bundle_.tile_lanes().size(); }
  bool busy() const override { return !front_.empty(); }
  Figures finish() override { return {.peak_cost = bundle_.state().peak_cost}; }

  Cost lowest_cost() const override {
    const BundleState& state = bundle_.state();
    return state.form.cost_of(*std::min_element(state.row(0), state.row(layout_.places())));
  }

  Round step() override {
    LaneSet moved = 0;
    Round round = bundle_.step(front_, via_.data(), [&](Routes routes) { moved |= routes.lanes; });
    bundle_.kernel().find_loops(loops_, {layout_, via_.data(), none_delivered_.data()}, moved, {},
                                bundle_.state().active);
    round.looped = loops_.lanes;
    return round;
  }

 private:
  const Layout& layout_;
  Bundle bundle_;
  Front front_;
  std::vector<LaneSet> via_;
  Buffer<LaneSet> none_delivered_;
  Loops loops_;
};

}  // namespace

std::unique_ptr<CutOffTile> cut_off_bundle_from(const LaneTile& tile, LaneSet lanes, Mask mask) {
  return std::make_unique<CutOffBundle>(tile, lanes, mask);
}

}  // namespace dvbench::rounds
