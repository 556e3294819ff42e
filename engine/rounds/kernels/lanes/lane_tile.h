#pragma once

#include <array>
#include <span>
#include <vector>

#include "engine/rounds/kernels/lanes/lane_kernel.h"
#include "engine/rounds/schedule/disturbance.h"
#include "engine/route.h"

namespace dvbench::rounds {

// The least room in which later phases can run under these policies.
Room room_for(std::span<const Policy> policies);

// A tile with a cost for each router and destination. It can run any phase under any policy.
class LaneTile final : public Tile {
 public:
  LaneTile(const Layout& layout, const Rules& rules, Room room);

  // Begins a cold start toward at most a tile's width of destinations.
  void start(std::span<const Place> destinations);
  // Adopts the end of a cold start on bits. `destinations` are its own, from number `first` on.
  void take_over(const BitTile& bits, std::size_t first, std::span<const Place> destinations);
  // After `start` and any `set_route`: goes on under a policy, and recomputes every router.
  void resume(Policy policy);
  void set_route(Place place, unsigned lane, Route route);

  // Begins a later phase, in which the `frozen` lanes stay as they are.
  void disturb(const Disturbance& disturbance, Policy policy, LaneSet frozen = 0);
  // Begins a phase in which, in each of `lanes`, that lane's destination alone has failed. This
  // runs as many of a sweep's failures at once as the tile has lanes. Not for a loop-free policy.
  void fail_destinations(LaneSet lanes, Policy policy);

  std::size_t width() const override { return destinations_.size(); }
  bool busy() const override { return !state_.front.empty(); }
  Round step() override;
  Figures finish() override;

  // Between phases. `undo` returns to the tables and links of the latest savepoint, which stays
  // until it is released. The policy may change only at a savepoint made after the cold start.
  void save();
  void undo();
  void release();

  // Those of `lanes` in which all that still changes lies in a part with no link to a router that
  // reaches the destination. That part will end with no routes, and the rest is final.
  LaneSet cut_off_lanes(LaneSet lanes);
  // Gives such a lane its final routes at once, when another tile has taken over its rounds.
  void withdraw(unsigned lane);

  // A ClimbTile can run some rounds of a phase, on the front that this gives it.
  Front& begin_lent_round();
  // It keeps the next hops up to date, and notes each router's moves before it writes them.
  LaneSet* next_hops() { return state_.tables.via.data(); }
  void note_moves(Routes routes);
  // `active` are the routers with a change or a held route. Returns the lanes with a loop.
  LaneSet end_lent_round(std::span<const BlockSet> active);
  // The rest it gives back after its last round.
  void set_cost(Place place, unsigned lane, Cost cost);
  void set_counter(Place place, unsigned lane, std::uint64_t value);

  // A ChainTile can run all the rounds of a phase that `disturb` began. Meanwhile it reports to
  // these two observers of this tile.
  Counting& counting() { return state_.counting; }
  std::byte* peak_row() { return state_.totals.peak.data(); }
  // It then gives back each router that changed: its row of costs, and its next hops by link.
  void set_table(Place place, const std::byte* costs, std::span<const LaneSet> via);
  // And it calls this in place of `finish`. The series is as in Outage.
  Figures finish_with(std::uint64_t outage, std::span<const std::uint64_t> series);

  std::span<const Place> destinations() const { return destinations_; }
  // The lane of a destination, as a set; empty if the tile does not have it.
  LaneSet lane_of(Place place) const { return state_.tables.own_lane[place]; }
  Cost cost(Place place, unsigned lane) const;
  Route route(Place place, unsigned lane) const;
  std::uint64_t counter(Place place, unsigned lane) const;
  LaneSet with_counter(Place place) const;  // the lanes in which that is not 0
  RouteState route_state(Place place, unsigned lane) const;
  Offer offer(Place place, std::size_t link, unsigned lane);
  // Whether columns and chains can run this phase's policy.
  bool is_defined_by_mask() const { return rule_->is_defined_by_mask; }

  // Until this is called with null, phases also add their figures to `figures`; see Totals.
  void count_by_lane(FiguresByLane* figures) { state_.totals.by_lane = figures; }
  LaneCounts count_lanes() const { return kernel_.count_lanes(state_); }
  Cost peak_cost(unsigned lane) const { return read_lane(state_.totals.peak, 0, lane); }
  const LaneState& state() const { return state_; }

 private:
  struct Savepoint {
    std::size_t journal_entries;
    std::size_t link_changes;
    Figures totals;
    LaneSet down;
    unsigned planes;
  };

  void reset(std::span<const Place> destinations);
  void end_cold_start();
  void begin_phase(Policy policy);
  void abandon_phase();
  void deliver_every_route();
  Figures final_figures() const;
  void track_all(LaneSet lanes);
  void empty_table(Place place);
  void set_link(const Disturbance::ArcChange& change);
  void restore_links(std::size_t kept_changes);
  Cost read_lane(const Buffer<std::byte>& rows, Place place, unsigned lane) const;
  void write_lane(const Buffer<std::byte>& rows, Place place, unsigned lane, Cost cost) const;

  LaneState state_;
  LaneKernel kernel_;
  std::array<RuleKernel, kPolicyTable.size()> rules_;
  const RuleKernel* rule_ = nullptr;
  std::vector<Place> destinations_;
  bool cold_ = true;
  std::vector<Savepoint> savepoints_;
  // Whether the tables are those of the latest savepoint, and were so when the last phase began.
  bool at_savepoint_ = false;
  bool began_at_savepoint_ = false;
  std::vector<Disturbance::ArcChange> replaced_links_;
  std::vector<Place> ends_;  // see LaneKernel::begin_phase
  std::vector<Routes> broken_;
};

}  // namespace dvbench::rounds
