#pragma once

#include <cstdint>
#include <span>

#include "engine/policy.h"
#include "engine/rounds/kernels/front.h"
#include "engine/rounds/results.h"
#include "engine/rounds/schedule/layout.h"

namespace dvbench::rounds {

// Some of a lane tile's destinations, a bit each.
using LaneSet = std::uint64_t;

// Some of one router's routes.
struct Routes {
  Place place;
  LaneSet lanes;
};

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
  // Whether figures by round are wanted, and who changed in each. A sweep has no memory for them.
  bool keeps_series = true;
};

// What one round did in one tile.
struct Round {
  std::uint64_t changes = 0;
  std::uint64_t routed_changes = 0;  // those that left a next hop
  std::uint64_t link_changes = 0;    // each change times its router's live links
  std::uint64_t relaxed_arcs = 0;
  LaneSet changed_lanes = 0;  // only from a lane tile, after its cold start
  LaneSet looped = 0;
  // Whether the phase goes on even without a change: a route is held, or a policy is at work.
  bool unsettled = false;
  std::span<const BlockSet> changed;  // the routers with a change; valid until the next round

  bool goes_on() const { return changes != 0 || unsettled; }
};

// Split horizon leaves each route out of the update to its next hop.
constexpr std::uint64_t entries_of(Policy policy, std::uint64_t link_changes,
                                   std::uint64_t routed_changes) {
  return link_changes - (traits_of(policy).mask == Mask::kSilence ? routed_changes : 0);
}

// Every router's routes to a few destinations. Destinations never interact, so a tile runs through
// its rounds alone.
class Tile {
 public:
  virtual ~Tile() = default;

  virtual std::size_t width() const = 0;
  // Whether another round could change anything.
  virtual bool busy() const = 0;
  virtual Round step() = 0;
  // Ends a phase. Gives the figures that a Round does not add up to.
  virtual Figures finish() = 0;
};

// It runs the rest of a phase for some of a lane tile's cut_off_lanes, which keep their numbers. It
// holds the part that is cut off, needs nothing more of the lane tile, and of the figures that
// rounds do not add up to it gives only peak_cost.
class CutOffTile : public Tile {
 public:
  // How far the count has got: the lowest cost of a route that is left.
  virtual Cost lowest_cost() const = 0;
};

}  // namespace dvbench::rounds
