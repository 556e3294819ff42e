#pragma once

// What the observers of a lane tile remember. They watch the rounds, and never alter a route.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/tile.h"

namespace dvbench::rounds {

using FiguresByLane = std::array<Figures, lane_tile_width(false)>;

// For totals-inl.h.
struct Totals {
  // The sums over routes lack the routers in `changed` until the phase ends.
  Figures figures;
  // The routers whose table this phase has changed, each with the routes that it began with.
  std::vector<Routes> changed;
  Buffer<bool> has_changed;
  Buffer<std::byte> peak;            // one row
  FiguresByLane* by_lane = nullptr;  // if set, it gets each lane's outage, cut_off and signals
};

// For counting-inl.h.
struct Counting {
  struct Rises {
    LaneSet once;
    LaneSet twice;
  };

  Buffer<std::byte> last_finite;  // rows
  Buffer<Rises> rises;
  LaneSet lanes = 0;  // those found counting in this phase
};

// For loops-inl.h.
struct Loops {
  struct Marks {
    LaneSet seen;
    LaneSet on_path;
  };

  LaneSet lanes = 0;          // those with a cycle after the last round
  std::vector<Routes> known;  // a router on one cycle of each
  LaneSet unchecked = 0;      // lanes that may have a cycle though nothing has moved

  // Scratch for a search.
  Buffer<Marks> marks;
  std::vector<Place> marked;
  std::vector<Routes> path;
  std::vector<Routes> found;
};

// For outage-inl.h.
struct Outage {
  // From the start of `round`, packets on these routes arrive, or no longer do.
  struct Flip {
    Routes routes;
    std::uint32_t round;
    bool arrives;
  };

  Buffer<LaneSet> delivered;  // by place: the lanes in which a packet from there arrives
  std::vector<Flip> flips;
  Buffer<std::byte> floor;  // one row; see lose_new_cycles

  // The routes whose next hop the phase's events took away, and all whose path crosses those.
  std::vector<Routes> broken;
  std::vector<Routes> stranded;
  Buffer<LaneSet> stranded_at;
  std::uint64_t stranded_count = 0;

  // Once the phase has ended: the undelivered routes at the start of each round.
  std::vector<std::uint64_t> series;

  // Scratch for a round.
  std::vector<Routes> kept_moves;
  std::vector<Routes> mending_moves;
  std::vector<Routes> queue;
};

}  // namespace dvbench::rounds
