#pragma once

#include <span>
#include <vector>

#include "engine/rounds/disturbance.h"
#include "engine/rounds/lane_state.h"
#include "engine/rounds/tile.h"
#include "engine/route.h"

namespace dvbench::rounds {

// A tile with a cost for each router and destination. It can run any phase.
class LaneTile final : public Tile {
 public:
  // `general` makes room for the phases after the cold start.
  LaneTile(const Layout& layout, const Rules& rules, bool general);

  void start(std::span<const Place> destinations) override;
  bool busy() const override { return !state_.front.empty(); }
  Round step() override;
  Figures finish() override;

  // Adopts the end of a cold start on bits. `destinations` are its own, from number `first` on.
  void take_over(const BitTile& bits, std::size_t first, std::span<const Place> destinations);

  // Begins a later phase.
  void disturb(const Disturbance& disturbance, Policy policy, LaneSet frozen = 0);
  // Begins a phase in which, in each of `lanes`, that lane's destination alone has failed. This
  // runs as many of a sweep's failures at once as the tile has lanes.
  void fail_destinations(LaneSet lanes, Policy policy);
  // From now on, keeps what `undo` needs in order to return to the present tables and links.
  void save();
  // Takes time in proportion to what was touched since.
  void undo();

  // After `start` and any `set_route`: makes the rounds general, and recomputes every router.
  void resume(Policy policy);
  void set_route(Place place, unsigned lane, Route route);

  std::span<const Place> destinations() const { return destinations_; }
  Cost cost(Place place, unsigned lane) const;
  Route route(Place place, unsigned lane) const;
  // The changes of the last round.
  std::span<const Change> changes() const { return {state_.changes.data(), state_.change_count}; }
  LaneCounts count_lanes() const { return kernel_.count_lanes(state_); }
  // Of this phase.
  Cost peak_cost(unsigned lane) const { return read_lane(state_.peak.data(), lane); }
  // The lane of a destination, as a set; empty if the tile does not have it.
  LaneSet lane_of(Place place) const;
  const LaneState& state() const { return state_; }

 private:
  void reset(std::span<const Place> destinations);
  void begin_phase(Policy policy);
  Cost read_lane(const std::byte* row, unsigned lane) const;
  void set_cost(Place place, unsigned lane, Cost cost);
  void set_link(const Disturbance::ArcChange& change);
  void restore_links();
  void empty_table(Place place);

  LaneState state_;
  LaneKernel kernel_;
  std::span<const Place> destinations_;
  bool cold_ = true;
  Figures saved_totals_;
  std::vector<Disturbance::ArcChange> link_journal_;  // the costs that events replaced
};

}  // namespace dvbench::rounds
