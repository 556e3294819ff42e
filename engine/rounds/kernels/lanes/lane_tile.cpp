#include "engine/rounds/kernels/lanes/lane_tile.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace dvbench::rounds {
namespace {

Cost addend_of(Cost link_cost, Cost infinity) {
  return link_cost == 0 ? infinity : std::min(link_cost, infinity);
}

}  // namespace

Room room_for(std::span<const Policy> policies) {
  const bool loop_free = std::any_of(policies.begin(), policies.end(),
                                     [](Policy policy) { return traits_of(policy).loop_free; });
  return loop_free ? Room::kLoopFreePolicies : Room::kLaterPhases;
}

LaneTile::LaneTile(const Layout& layout, const Rules& rules, Room room)
    : state_(layout, rules, room), kernel_(lane_kernel(rules)) {
  for (const Policy policy : kEveryPolicy) {
    rules_.at(static_cast<std::size_t>(policy)) = rule_kernel(rules, policy);
  }
  for (ArcId arc = 0; arc < layout.arc_count(); ++arc) {
    state_.links.addend[arc] = addend_of(layout.cost[arc], rules.infinity);
  }
}

void LaneTile::reset(std::span<const Place> destinations) {
  abandon_phase();
  restore_links(0);
  Journal& journal = state_.journal;
  for (const Journal::Entry& entry : journal.entries) journal.saved_at[entry.place] = 0;
  journal.entries.clear();
  journal.words.clear();
  journal.level = 0;
  savepoints_.clear();
  at_savepoint_ = false;

  Tables& tables = state_.tables;
  for (const Place place : destinations_) tables.own_lane[place] = 0;
  destinations_.assign(destinations.begin(), destinations.end());
  for (unsigned lane = 0; lane < width(); ++lane) {
    tables.own_lane[destinations_[lane]] = LaneSet{1} << lane;
  }
  tables.down = 0;
  begin_phase(Policy::kNone);
  cold_ = true;
}

void LaneTile::start(std::span<const Place> destinations) {
  reset(destinations);
  kernel_.clear(state_, std::exchange(state_.reach, state_.layout.reach_of(destinations)));
  for (unsigned lane = 0; lane < width(); ++lane) {
    write_lane(state_.tables.costs, destinations[lane], lane, 0);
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
  end_cold_start();
}

// No policy alters a cold start, so each one's state after it is the same, and is set here.
void LaneTile::end_cold_start() {
  kernel_.end_cold_start(state_);
  if (state_.room == Room::kColdStart) return;
  const auto [first, last] = state_.reach;
  state_.set_counter_planes(1);
  std::fill(state_.policy.counters.begin(), state_.policy.counters.end(), 0);
  if (state_.room != Room::kLoopFreePolicies) return;
  const std::size_t row = state_.row_bytes();
  std::memcpy(&state_.policy.distances[first * row], &state_.tables.costs[first * row],
              (last - first) * row);
}

void LaneTile::resume(Policy policy) {
  end_cold_start();
  begin_phase(policy);
  kernel_.begin_phase(state_, {}, {});
  state_.front.wake_all();
  // Given tables may lead anywhere, and hold loops already.
  track_all(~LaneSet{0});
  std::fill_n(state_.delivery.delivered.data(), state_.layout.places(), 0);
  for (const Place place : destinations_) {
    kernel_.deliver(state_, std::array{Routes{place, lane_of(place)}});
  }
  for (Place place = 0; place < state_.layout.places(); ++place) {
    const LaneSet astray = state_.routed(place) & ~state_.delivery.delivered[place];
    if (astray != 0) state_.loops.known.push_back({place, astray});
    state_.loops.unchecked |= astray;
  }
}

void LaneTile::set_route(Place place, unsigned lane, Route route) {
  write_lane(state_.tables.costs, place, lane, std::min(route.cost, state_.rules.infinity));
  if (route.cost >= state_.rules.infinity) return;
  for (const ArcId arc : state_.layout.arcs(place)) {
    if (state_.layout.neighbour_number[arc] == route.next_hop) {
      state_.tables.via[arc] |= LaneSet{1} << lane;
    }
  }
}

void LaneTile::begin_phase(Policy policy) {
  cold_ = false;
  rule_ = &rules_[static_cast<std::size_t>(policy)];
  state_.policy.shape = rule_->shape;
  state_.round = 0;
  state_.staged.clear();
  state_.tables.frozen = 0;
  if (!at_savepoint_ || !began_at_savepoint_) state_.outage.forget_trees();
  began_at_savepoint_ = std::exchange(at_savepoint_, false);

  Totals& totals = state_.totals;
  for (const Routes& changed : totals.changed) totals.has_changed[changed.place] = false;
  totals.changed.clear();
  totals.figures.outage = totals.figures.cut_off = totals.figures.signals = 0;
  std::memset(totals.peak.data(), 0, state_.row_bytes());
  state_.counting.lanes = state_.loops.lanes = 0;
  state_.loops.known.clear();
  state_.counting.any_rose = false;
  state_.delivery.begin_phase();
  ends_.clear();
  broken_.clear();
  state_.outage.series.clear();
}

// A phase that was given up leaves behind what one that ends does not.
void LaneTile::abandon_phase() {
  if (!busy()) return;
  state_.front.clear();
  std::fill_n(state_.policy.link_sets.data(),
              std::size_t{state_.policy.shape.link_sets} * state_.layout.arc_count(), 0);
  // Routes may have been lost upstream of all that the journal holds.
  if (state_.room != Room::kColdStart) deliver_every_route();
}

void LaneTile::deliver_every_route() {
  for (Place place = state_.reach.first; place < state_.reach.last; ++place) {
    state_.delivery.delivered[place] =
        state_.routed(place) | (lane_of(place) & ~state_.tables.down);
  }
}

void LaneTile::disturb(const Disturbance& disturbance, Policy policy, LaneSet frozen) {
  begin_phase(policy);
  Tables& tables = state_.tables;
  tables.frozen = frozen;
  for (const Place place : disturbance.restored_routers) {
    empty_table(place);
    for (const unsigned lane : SetBits{lane_of(place)}) write_lane(tables.costs, place, lane, 0);
    state_.delivery.delivered[place] = lane_of(place);
    tables.down &= ~lane_of(place);
  }
  for (const auto [owner, arc, cost] : disturbance.arcs) {
    ends_.insert(ends_.end(), {owner, state_.layout.neighbour[arc]});
    const LaneSet broken = cost == 0 ? tables.via[arc] & ~frozen : 0;
    if (broken != 0) broken_.push_back({owner, broken});
  }
  kernel_.begin_phase(state_, ends_, broken_);
  for (const Place place : disturbance.failed_routers) {
    empty_table(place);
    tables.down |= lane_of(place);
  }
  for (const Disturbance::ArcChange& change : disturbance.arcs) {
    replaced_links_.push_back({change.owner, change.arc, state_.links.cost[change.arc]});
    set_link(change);
    // Losing an offer that no route had taken changes nothing.
    if (change.cost != 0 || (tables.via[change.arc] & ~frozen) != 0)
      state_.front.wake(change.owner);
  }
}

void LaneTile::fail_destinations(LaneSet lanes, Policy policy) {
  begin_phase(policy);
  state_.tables.down |= lanes;
  for (const unsigned lane : SetBits{lanes}) {
    const Place place = ends_.emplace_back(destinations_[lane]);
    for (const ArcId arc : state_.layout.arcs(place)) {
      const Place neighbour = state_.layout.neighbour[arc];
      const LaneSet broken = state_.tables.via[state_.layout.reverse[arc]] & lane_of(place);
      if (broken == 0) continue;
      broken_.push_back({neighbour, broken});
      state_.front.wake(neighbour);
    }
  }
  kernel_.begin_phase(state_, ends_, broken_);
  for (const unsigned lane : SetBits{lanes}) {
    const Place place = destinations_[lane];
    kernel_.prepare_change(state_, place);
    write_lane(state_.tables.costs, place, lane, state_.rules.infinity);
    state_.delivery.delivered[place] &= ~lane_of(place);
  }
}

// A router that is down forgets all but the counter that it has as a destination.
void LaneTile::empty_table(Place place) {
  kernel_.prepare_change(state_, place);
  state_.totals.changed.back().lanes = 0;  // its own routes are not cut off
  state_.delivery.delivered[place] = 0;
  for (unsigned lane = 0; lane < width(); ++lane) {
    write_lane(state_.tables.costs, place, lane, state_.rules.infinity);
    if (rule_->shape.distance && destinations_[lane] != place) {
      write_lane(state_.policy.distances, place, lane, state_.rules.infinity);
    }
  }
  for (const ArcId arc : state_.layout.arcs(place)) state_.tables.via[arc] = 0;
  for (unsigned plane = 0; plane < state_.policy.planes; ++plane) {
    state_.counter_plane(place, plane) &= lane_of(place);
  }
}

void LaneTile::set_link(const Disturbance::ArcChange& change) {
  change.apply(state_.links.cost, state_.links.live_count);
  state_.links.addend[change.arc] = addend_of(change.cost, state_.rules.infinity);
}

void LaneTile::restore_links(std::size_t kept_changes) {
  for (; replaced_links_.size() > kept_changes; replaced_links_.pop_back()) {
    set_link(replaced_links_.back());
  }
}

Round LaneTile::step() {
  return cold_ ? kernel_.cold_round(state_) : kernel_.round(state_, *rule_);
}

Figures LaneTile::finish() {
  if (cold_) {
    end_cold_start();
  } else {
    kernel_.close_totals(state_);
    kernel_.add_up_outage(state_);
  }
  return final_figures();
}

Figures LaneTile::final_figures() const {
  Figures figures = state_.totals.figures;
  if (state_.counting.lanes != 0) {
    figures.counting_destinations =
        static_cast<std::uint64_t>(std::popcount(state_.counting.lanes));
  }
  figures.peak_cost = kernel_.peak_cost(state_);
  return figures;
}

void LaneTile::save() {
  savepoints_.push_back({state_.journal.entries.size(), replaced_links_.size(),
                         state_.totals.figures, state_.tables.down, state_.policy.planes});
  ++state_.journal.level;
  at_savepoint_ = true;
  began_at_savepoint_ = false;
}

void LaneTile::undo() {
  const Savepoint& savepoint = savepoints_.back();
  abandon_phase();
  restore_links(savepoint.link_changes);
  kernel_.undo(state_, savepoint.journal_entries);
  state_.totals.figures = savepoint.totals;
  state_.tables.down = savepoint.down;
  state_.policy.planes = savepoint.planes;
  at_savepoint_ = true;
}

void LaneTile::release() {
  undo();
  savepoints_.pop_back();
  --state_.journal.level;
  at_savepoint_ = began_at_savepoint_ = false;
}

void LaneTile::track_all(LaneSet lanes) {
  for (Place place = state_.reach.first; place < state_.reach.last; ++place) {
    if ((lanes & ~state_.delivery.tracked[place]) != 0) kernel_.track(state_, {place, lanes});
  }
}

void LaneTile::write_lane(const Buffer<std::byte>& rows, Place place, unsigned lane,
                          Cost cost) const {
  std::byte* const row = &rows[place * state_.row_bytes()];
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

Cost LaneTile::read_lane(const Buffer<std::byte>& rows, Place place, unsigned lane) const {
  const std::byte* const row = &rows[place * state_.row_bytes()];
  switch (lane_bytes(state_.rules.infinity)) {
    case 1:
      return reinterpret_cast<const std::uint8_t*>(row)[lane];
    case 2:
      return reinterpret_cast<const std::uint16_t*>(row)[lane];
    default:
      return reinterpret_cast<const std::uint32_t*>(row)[lane];
  }
}

Cost LaneTile::cost(Place place, unsigned lane) const {
  return read_lane(state_.tables.costs, place, lane);
}

Route LaneTile::route(Place place, unsigned lane) const {
  for (const ArcId arc : state_.layout.arcs(place)) {
    if ((state_.tables.via[arc] >> lane & 1) != 0) {
      return {cost(place, lane), state_.layout.neighbour_number[arc]};
    }
  }
  return {cost(place, lane), kNoRouter};
}

std::uint64_t LaneTile::counter(Place place, unsigned lane) const {
  std::uint64_t value = 0;
  for (std::size_t plane = 0; plane < state_.policy.planes; ++plane) {
    value |= (state_.policy.counters[plane * state_.layout.places() + place] >> lane & 1) << plane;
  }
  return value;
}

LaneSet LaneTile::with_counter(Place place) const {
  LaneSet lanes = 0;
  for (std::size_t plane = 0; plane < state_.policy.planes; ++plane) {
    lanes |= state_.policy.counters[plane * state_.layout.places() + place];
  }
  return lanes;
}

RouteState LaneTile::route_state(Place place, unsigned lane) const {
  LaneOfState own{.counter = counter(place, lane)};
  if (rule_->shape.distance) own.distance = read_lane(state_.policy.distances, place, lane);
  for (unsigned set = 0; set < rule_->shape.link_sets; ++set) {
    for (const ArcId arc : state_.layout.arcs(place)) {
      if ((state_.link_set(arc, set) >> lane & 1) == 0) continue;
      own.link_sets.at(set).push_back(state_.layout.neighbour_number[arc]);
    }
  }
  return rule_->describe(own);
}

Offer LaneTile::offer(Place place, std::size_t link, unsigned lane) {
  return rule_->offer(state_, place, link, lane);
}

}  // namespace dvbench::rounds
