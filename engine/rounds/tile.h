#pragma once

#include <cstdint>
#include <span>

#include "engine/policy.h"
#include "engine/rounds/front.h"
#include "engine/rounds/layout.h"
#include "engine/rounds/results.h"

namespace dvbench::rounds {

// Some of a lane tile's destinations, a bit each.
using LaneSet = std::uint64_t;

// The width of a tile is the number of its destinations.
constexpr unsigned bit_tile_width(bool narrow) { return narrow ? 128 : 512; }
constexpr unsigned lane_tile_width(bool narrow) { return narrow ? 16 : 64; }

// The bytes of the narrowest lane that holds `infinity`.
constexpr unsigned lane_bytes(Cost infinity) {
  if (infinity <= 0xff) return 1;
  return infinity <= 0xffff ? 2 : 4;
}

// What all the tiles of a simulation share.
struct Rules {
  Cost infinity = 0;
  Ties ties = Ties::kLowest;
  std::uint32_t timeout_rounds = 0;
  Isa isa = Isa::kPortable;
  bool narrow = false;
  bool vector_popcount = false;
};

// What one round did in one tile.
struct Round {
  std::uint64_t changes = 0;
  std::uint64_t routed_changes = 0;  // those that left a next hop
  std::uint64_t link_changes = 0;    // each change times its router's live links
  std::uint64_t relaxed_arcs = 0;
  LaneSet looped = 0;
  bool holding = false;               // whether a route was left held
  std::span<const BlockSet> changed;  // the routers with a change; valid until the next round

  std::uint64_t entries(Policy policy) const {
    return link_changes - (policy == Policy::kSplitHorizon ? routed_changes : 0);
  }
};

// Every router's routes to a few destinations. Destinations never interact, so a tile runs through
// its rounds alone.
class Tile {
 public:
  virtual ~Tile() = default;

  // Begins a cold start toward at most a tile's width of destinations, which must outlive it.
  virtual void start(std::span<const Place> destinations) = 0;
  // Whether another round could change a route.
  virtual bool busy() const = 0;
  virtual Round step() = 0;
  // Ends a phase. Gives the figures that rounds do not add up to: counting_destinations,
  // peak_cost, reachable, cost_sum and hop_sum.
  virtual Figures finish() = 0;
};

}  // namespace dvbench::rounds
