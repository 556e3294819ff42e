#include "engine/rounds/stepper.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <tuple>

#include "engine/cycles.h"
#include "engine/error.h"
#include "engine/infinity.h"
#include "engine/rounds/kernels/lanes/lane_tile.h"
#include "engine/rounds/schedule/memory.h"
#include "engine/rounds/schedule/plan.h"
#include "engine/units.h"

namespace dvbench {

struct Stepper::State {
  struct Lane {
    rounds::LaneTile& tile;
    unsigned lane;
  };

  State(Scenario stepped, const RunOptions& options)
      : scenario(std::move(stepped)),
        live(scenario),
        layout(live),
        disturbances(rounds::disturbances_of(scenario, layout)),
        places(layout.tile_order(options.destinations)),
        rules(rounds::rules_of(options,
                               options.infinity ? *options.infinity : auto_infinity(scenario))),
        policy(options.policies.front()),
        control(options.control),
        index_of(layout.places(), kNoRouter) {
    rules.narrow = places.size() <= rounds::lane_tile_width(true);
    for (RouterId index = 0; index < places.size(); ++index) {
      destinations.push_back(layout.router_at[places[index]]);
      index_of[destinations.back()] = index;
    }
    std::sort(destinations.begin(), destinations.end());
  }

  unsigned width() const { return rounds::lane_tile_width(rules.narrow); }

  Lane lane_of(RouterId destination) {
    if (destination >= index_of.size() || index_of[destination] == kNoRouter) {
      throw Error(fmt::format("destination {} is not simulated", destination));
    }
    return {tiles[index_of[destination] / width()], index_of[destination] % width()};
  }

  Scenario scenario;
  LiveNetwork live;
  rounds::Layout layout;
  std::vector<rounds::Disturbance> disturbances;
  std::vector<rounds::Place> places;
  rounds::Rules rules;
  Policy policy;
  const Control* control;
  std::vector<RouterId> index_of;  // in `places`
  std::vector<RouterId> destinations;
  std::deque<rounds::LaneTile> tiles;
  std::size_t phase = 0;
  std::uint64_t round = 0;
};

Stepper::Stepper(const Scenario& scenario, const RunOptions& options, const RouteSource& given)
    : state_(std::make_unique<State>(scenario, options)) {
  const rounds::Layout& layout = state_->layout;
  const std::span<const rounds::Place> places = state_->places;
  const std::size_t width = state_->width();
  const rounds::Room room = rounds::room_for(std::array{state_->policy});
  const std::uint64_t bytes =
      ((places.size() - 1) / width + 1) * rounds::lane_tile_memory(layout, state_->rules, room);
  if (options.max_memory && bytes > *options.max_memory) {
    throw Error(
        fmt::format("following {} destinations at once needs about {} of memory, and {} is "
                    "allowed; follow fewer",
                    places.size(), bytes_text(bytes), bytes_text(*options.max_memory)));
  }
  for (std::size_t first = 0; first < places.size(); first += width) {
    rounds::LaneTile& tile = state_->tiles.emplace_back(layout, state_->rules, room);
    tile.start(places.subspan(first, std::min(width, places.size() - first)));
    for (unsigned lane = 0; given && lane < tile.destinations().size(); ++lane) {
      const RouterId destination = layout.router_at[tile.destinations()[lane]];
      for (RouterId router = 0; router < layout.places(); ++router) {
        if (router == destination) continue;
        const Route route = given(router, destination);
        if (route.cost == 0) throw Error("a route to another router must cost at least 1");
        tile.set_route(layout.place_of[router], lane, route);
      }
    }
    tile.resume(state_->policy);
  }
}

Stepper::~Stepper() = default;

bool Stepper::step() {
  throw_if_stopped(state_->control);
  ++state_->round;
  bool goes_on = false;
  for (rounds::LaneTile& tile : state_->tiles) goes_on = tile.step().goes_on() || goes_on;
  return goes_on;
}

bool Stepper::next_phase() {
  if (state_->phase + 1 == state_->disturbances.size()) return false;
  for (const rounds::LaneTile& tile : state_->tiles) {
    if (tile.busy()) throw Error("the phase has not ended yet");
  }
  ++state_->phase;
  state_->round = 0;
  state_->live.apply(state_->scenario.phases()[state_->phase]);
  for (rounds::LaneTile& tile : state_->tiles) {
    tile.disturb(state_->disturbances[state_->phase], state_->policy);
  }
  return true;
}

std::size_t Stepper::phase() const { return state_->phase; }
std::uint64_t Stepper::round() const { return state_->round; }
Cost Stepper::infinity() const { return state_->rules.infinity; }
const LiveNetwork& Stepper::live() const { return state_->live; }
const std::vector<RouterId>& Stepper::destinations() const { return state_->destinations; }

Route Stepper::route(RouterId router, RouterId destination) const {
  const auto [tile, lane] = state_->lane_of(destination);
  return tile.route(state_->layout.place_of.at(router), lane);
}

RouteState Stepper::state(RouterId router, RouterId destination) const {
  const auto [tile, lane] = state_->lane_of(destination);
  return tile.route_state(state_->layout.place_of.at(router), lane);
}

Offer Stepper::offer(ArcId arc, RouterId destination) const {
  const Network& network = live().network();
  if (arc >= network.arc_count()) throw Error(fmt::format("there is no arc {}", arc));
  if (!live().live(arc)) return {Offer::Kind::kLinkDown, infinity()};
  const auto [tile, lane] = state_->lane_of(destination);
  const RouterId router = network.owner(arc);
  return tile.offer(state_->layout.place_of[router], arc - network.arcs(router).first, lane);
}

std::vector<RouteChange> Stepper::changes() const {
  const std::vector<RouterId>& router_at = state_->layout.router_at;
  std::vector<RouteChange> all;
  for (const rounds::LaneTile& tile : state_->tiles) {
    for (const rounds::Change& change : tile.state().staged.changes()) {
      const rounds::Place place = change.place;
      for (const unsigned lane : rounds::SetBits{change.lanes}) {
        all.push_back(
            {router_at[place], router_at[tile.destinations()[lane]], tile.route(place, lane)});
      }
    }
  }
  std::sort(all.begin(), all.end(), [](const RouteChange& a, const RouteChange& b) {
    return std::tie(a.router, a.destination) < std::tie(b.router, b.destination);
  });
  return all;
}

std::vector<std::vector<RouterId>> Stepper::loops(RouterId destination) const {
  const auto [tile, lane] = state_->lane_of(destination);
  if ((tile.state().loops.lanes >> lane & 1) == 0) return {};
  std::vector<RouterId> next_hops;
  for (const rounds::Place place : state_->layout.place_of) {
    next_hops.push_back(tile.route(place, lane).next_hop);
  }
  return cycles_of(next_hops);
}

}  // namespace dvbench
