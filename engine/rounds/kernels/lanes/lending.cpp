// What a lane tile does for the columns, bundles and chains that run rounds in its stead.

#include <algorithm>
#include <bit>
#include <cstring>

#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench::rounds {

LaneSet LaneTile::cut_off_lanes(LaneSet lanes) {
  track_all(lanes);
  const Buffer<LaneSet>& delivered = state_.delivery.delivered;
  for (const Change& change : state_.staged.changes()) {
    lanes &= ~(change.lanes & delivered[change.place]);
  }
  for (Place place = state_.reach.first; place < state_.reach.last && lanes != 0; ++place) {
    for (const ArcId arc : state_.layout.arcs(place)) {
      if (state_.links.cost[arc] == 0) continue;
      lanes &= ~(delivered[place] ^ delivered[state_.layout.neighbour[arc]]);
    }
  }
  return lanes;
}

void LaneTile::withdraw(unsigned lane) {
  const LaneSet others = ~(LaneSet{1} << lane);
  for (Place place = state_.reach.first; place < state_.reach.last; ++place) {
    if ((state_.delivery.delivered[place] & ~others) != 0) continue;
    if (cost(place, lane) == state_.rules.infinity) continue;
    kernel_.prepare_change(state_, place);
    write_lane(state_.tables.costs, place, lane, state_.rules.infinity);
    for (const ArcId arc : state_.layout.arcs(place)) state_.tables.via[arc] &= others;
    for (unsigned plane = 0; plane < state_.policy.planes; ++plane) {
      state_.counter_plane(place, plane) &= others;
    }
  }
  state_.loops.lanes &= others;
  for (Routes& known : state_.loops.known) known.lanes &= others;
}

Front& LaneTile::begin_lent_round() {
  ++state_.round;
  state_.staged.clear();
  return state_.front;
}

void LaneTile::note_moves(Routes routes) {
  const auto [place, lanes] = routes;
  if (!state_.totals.has_changed[place]) kernel_.prepare_change(state_, place);
  if ((lanes & ~state_.delivery.tracked[place]) != 0) kernel_.track(state_, routes);
  state_.staged.entries[state_.staged.count++] = {.place = place, .lanes = lanes, .moved = lanes};
}

LaneSet LaneTile::end_lent_round(std::span<const BlockSet> active) {
  if (state_.staged.count != 0) kernel_.end_lent_round(state_, active);
  return state_.loops.lanes;
}

void LaneTile::set_cost(Place place, unsigned lane, Cost cost) {
  if (!state_.totals.has_changed[place]) kernel_.prepare_change(state_, place);
  write_lane(state_.tables.costs, place, lane, cost);
}

void LaneTile::set_counter(Place place, unsigned lane, std::uint64_t value) {
  if (!state_.totals.has_changed[place]) kernel_.prepare_change(state_, place);
  const auto planes = static_cast<unsigned>(std::bit_width(value)) + 1;
  if (planes > state_.policy.planes) state_.set_counter_planes(planes);
  for (unsigned plane = 0; plane < state_.policy.planes; ++plane) {
    LaneSet& bits = state_.counter_plane(place, plane);
    bits = (bits & ~(LaneSet{1} << lane)) | (value >> plane & 1) << lane;
  }
}

void LaneTile::set_table(Place place, const std::byte* costs, std::span<const LaneSet> via) {
  kernel_.prepare_change(state_, place);
  std::memcpy(&state_.tables.costs[place * state_.row_bytes()], costs, state_.row_bytes());
  const ArcRange arcs = state_.layout.arcs(place);
  std::copy_n(via.begin(), arcs.size(), &state_.tables.via[arcs.first]);
}

Figures LaneTile::finish_with(std::uint64_t outage, std::span<const std::uint64_t> series) {
  state_.front.clear();
  deliver_every_route();
  kernel_.close_totals(state_);
  state_.outage.series.assign(series.begin(), series.end());
  state_.totals.figures.outage = outage;
  return final_figures();
}

}  // namespace dvbench::rounds
