#include "engine/rounds/lane_tile.h"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <utility>

namespace dvbench::rounds {
namespace {

Cost addend_of(Cost link_cost, Cost infinity) {
  return link_cost == 0 ? infinity : std::min(link_cost, infinity);
}

template <typename Lane>
Cost highest_lane(const std::byte* row, std::size_t bytes) {
  const auto* const lanes = reinterpret_cast<const Lane*>(row);
  Lane highest = 0;
  for (std::size_t lane = 0; lane < bytes / sizeof(Lane); ++lane) {
    highest = std::max(highest, lanes[lane]);
  }
  return highest;
}

}  // namespace

LaneState::LaneState(const Layout& shared_layout, const Rules& shared_rules, bool general)
    : layout(shared_layout),
      rules(shared_rules),
      front(layout),
      reach{0, layout.places()},
      link_cost(layout.cost),
      addend(layout.arc_count()),
      live_links(layout.live_links),
      costs(layout.places() * row_bytes(), Use::kDense),
      via(layout.arc_count(), Use::kDense),
      changes(layout.places(), Use::kSparse),
      staged_costs(layout.places() * row_bytes(), Use::kSparse),
      changed(layout.blocks()),
      not_lower(layout.most_links),
      peak(row_bytes(), Use::kSparse) {
  for (ArcId arc = 0; arc < layout.arc_count(); ++arc) {
    addend[arc] = addend_of(link_cost[arc], rules.infinity);
  }
  if (!general) return;
  const std::size_t places = layout.places();
  staged_via = {layout.arc_count(), Use::kSparse};
  watch = {places, Use::kSparse};
  last_finite = {places * row_bytes(), Use::kSparse};
  age = {places * lane_tile_width(rules.narrow), Use::kSparse};
  marks = {places, Use::kSparse};
  is_saved = {places, Use::kSparse};
  saved_costs = {places * row_bytes(), Use::kSparse};
  saved_via = {layout.arc_count(), Use::kSparse};
}

LaneTile::LaneTile(const Layout& layout, const Rules& rules, bool general)
    : state_(layout, rules, general), kernel_(lane_kernel(rules)) {}

void LaneTile::reset(std::span<const Place> destinations) {
  destinations_ = destinations;
  restore_links();
  for (const Place place : state_.saved) state_.is_saved[place] = false;
  state_.saved.clear();
  state_.saving = false;
  begin_phase(Policy::kNone);
  cold_ = true;
}

void LaneTile::begin_phase(Policy policy) {
  cold_ = false;
  ++state_.phase;
  state_.policy = policy;
  state_.front.clear();
  state_.touched.clear();
  state_.change_count = 0;
  state_.frozen = state_.counting = state_.looped = 0;
  std::memset(state_.peak.data(), 0, state_.row_bytes());
}

void LaneTile::start(std::span<const Place> destinations) {
  reset(destinations);
  kernel_.clear(state_, std::exchange(state_.reach, state_.layout.reach_of(destinations)));
  for (unsigned lane = 0; lane < destinations.size(); ++lane) {
    set_cost(destinations[lane], lane, 0);
    for (const ArcId arc : state_.layout.arcs(destinations[lane])) {
      state_.front.wake(state_.layout.neighbour[arc]);
    }
  }
}

void LaneTile::take_over(const BitTile& bits, std::size_t first,
                         std::span<const Place> destinations) {
  reset(destinations);
  const PlaceRange reach = state_.layout.reach_of(destinations);
  if (reach != state_.reach) kernel_.clear(state_, std::exchange(state_.reach, reach));
  kernel_.load(state_, bits.state(), first);
  finish();
}

Round LaneTile::step() { return (cold_ ? kernel_.cold_round : kernel_.general_round)(state_); }

Figures LaneTile::finish() {
  if (cold_) {
    state_.totals = {};
    state_.touched.resize(state_.reach.last - state_.reach.first);
    std::iota(state_.touched.begin(), state_.touched.end(), state_.reach.first);
  }
  kernel_.add_routes(state_, state_.touched);
  state_.touched.clear();
  Figures figures = state_.totals;
  if (state_.counting != 0) {
    figures.counting_destinations = static_cast<std::uint64_t>(std::popcount(state_.counting));
  }
  constexpr std::array kHighest{highest_lane<std::uint8_t>, highest_lane<std::uint16_t>,
                                highest_lane<std::uint32_t>};
  figures.peak_cost =
      kHighest.at(lane_bytes(state_.rules.infinity) / 2)(state_.peak.data(), state_.row_bytes());
  return figures;
}

void LaneTile::disturb(const Disturbance& disturbance, Policy policy, LaneSet frozen) {
  begin_phase(policy);
  state_.frozen = frozen;
  for (const Disturbance::ArcChange& change : disturbance.arcs) {
    link_journal_.push_back({change.owner, change.arc, state_.link_cost[change.arc]});
    set_link(change);
    // Losing an offer that no route had taken changes nothing.
    if (change.cost != 0 || state_.via[change.arc] != 0) state_.front.wake(change.owner);
  }
  for (const Place place : disturbance.failed_routers) empty_table(place);
  for (const Place place : disturbance.restored_routers) {
    empty_table(place);
    for (const unsigned lane : SetBits{lane_of(place)}) set_cost(place, lane, 0);
  }
}

void LaneTile::fail_destinations(LaneSet lanes, Policy policy) {
  begin_phase(policy);
  const auto watch_of = [&](Place place) -> Watch& {
    if (state_.watch[place].phase != state_.phase) kernel_.touch(state_, place);
    return state_.watch[place];
  };
  for (const unsigned lane : SetBits{lanes}) {
    const Place place = destinations_[lane];
    watch_of(place).down = LaneSet{1} << lane;
    set_cost(place, lane, state_.rules.infinity);
    for (const ArcId arc : state_.layout.arcs(place)) {
      watch_of(state_.layout.neighbour[arc]).neighbour_down |= LaneSet{1} << lane;
      state_.front.wake(state_.layout.neighbour[arc]);
    }
  }
}

LaneSet LaneTile::lane_of(Place place) const {
  const auto found = std::find(destinations_.begin(), destinations_.end(), place);
  return found == destinations_.end() ? 0 : LaneSet{1} << (found - destinations_.begin());
}

void LaneTile::empty_table(Place place) {
  kernel_.touch(state_, place);
  for (unsigned lane = 0; lane < destinations_.size(); ++lane) {
    set_cost(place, lane, state_.rules.infinity);
  }
  for (const ArcId arc : state_.layout.arcs(place)) state_.via[arc] = 0;
}

void LaneTile::set_link(const Disturbance::ArcChange& change) {
  change.apply(state_.link_cost, state_.live_links);
  state_.addend[change.arc] = addend_of(change.cost, state_.rules.infinity);
}

void LaneTile::restore_links() {
  for (; !link_journal_.empty(); link_journal_.pop_back()) set_link(link_journal_.back());
}

void LaneTile::save() {
  state_.saving = true;
  saved_totals_ = state_.totals;
}

void LaneTile::undo() {
  restore_links();
  const std::size_t row = state_.row_bytes();
  for (const Place place : state_.saved) {
    std::memcpy(&state_.costs[place * row], &state_.saved_costs[place * row], row);
    for (const ArcId arc : state_.layout.arcs(place)) state_.via[arc] = state_.saved_via[arc];
    state_.is_saved[place] = false;
  }
  state_.saved.clear();
  state_.totals = saved_totals_;
}

void LaneTile::resume(Policy policy) {
  finish();
  begin_phase(policy);
  state_.front.wake_all();
  state_.looped = ~LaneSet{0};  // given tables may hold loops already
}

void LaneTile::set_route(Place place, unsigned lane, Route route) {
  set_cost(place, lane, std::min(route.cost, state_.rules.infinity));
  if (route.cost >= state_.rules.infinity) return;
  for (const ArcId arc : state_.layout.arcs(place)) {
    if (state_.layout.neighbour_number[arc] == route.next_hop) {
      state_.via[arc] |= LaneSet{1} << lane;
    }
  }
}

void LaneTile::set_cost(Place place, unsigned lane, Cost cost) {
  std::byte* const row = &state_.costs[place * state_.row_bytes()];
  switch (lane_bytes(state_.rules.infinity)) {
    case 1:
      reinterpret_cast<std::uint8_t*>(row)[lane] = static_cast<std::uint8_t>(cost);
      break;
    case 2:
      reinterpret_cast<std::uint16_t*>(row)[lane] = static_cast<std::uint16_t>(cost);
      break;
    default:
      reinterpret_cast<std::uint32_t*>(row)[lane] = cost;
  }
}

Cost LaneTile::cost(Place place, unsigned lane) const {
  return read_lane(&state_.costs[place * state_.row_bytes()], lane);
}

Cost LaneTile::read_lane(const std::byte* row, unsigned lane) const {
  switch (lane_bytes(state_.rules.infinity)) {
    case 1:
      return reinterpret_cast<const std::uint8_t*>(row)[lane];
    case 2:
      return reinterpret_cast<const std::uint16_t*>(row)[lane];
    default:
      return reinterpret_cast<const std::uint32_t*>(row)[lane];
  }
}

Route LaneTile::route(Place place, unsigned lane) const {
  for (const ArcId arc : state_.layout.arcs(place)) {
    if ((state_.via[arc] >> lane & 1) != 0) {
      return {cost(place, lane), state_.layout.neighbour_number[arc]};
    }
  }
  return {cost(place, lane), kNoRouter};
}

}  // namespace dvbench::rounds
