#pragma once

// What the observers of a lane tile remember. They watch the rounds, and never alter a route.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/tile.h"
#include "engine/rounds/observers/list.h"

namespace dvbench::rounds {

using FiguresByLane = std::array<Figures, lane_tile_width(false)>;

// For totals-inl.h.
struct Totals {
  // The sums over routes lack the routers in `changed` until the phase ends.
  Figures figures;
  // The routers whose table this phase has changed, each with the routes that it began with.
  List<Routes> changed;
  Buffer<bool> has_changed;
  Buffer<std::byte> peak;            // one row
  FiguresByLane* by_lane = nullptr;  // if set, it gets each lane's outage, cut_off and signals
};

// For counting-inl.h. The arrays go by place, or by position while a ChainTile runs the phase.
struct Counting {
  struct Rises {
    LaneSet once;
    LaneSet twice;
  };

  Buffer<std::byte> last_finite;  // rows
  Buffer<Rises> rises;
  LaneSet lanes = 0;      // those found counting in this phase
  bool any_rose = false;  // whether any cost has, if only to infinity
};

// Where packets go, as in Tables and Delivery.
struct Forwarding {
  const Layout& layout;
  const LaneSet* via;
  const LaneSet* delivered;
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
  List<Routes> path;
  std::vector<Routes> found;
};

// For delivery-inl.h.
struct Delivery {
  // From the start of `round`, packets on some of a router's routes arrive, or no longer do.
  struct Flip {
    Place place;
    std::uint32_t previous;  // the number of this router's flip before, from 1; or 0
    LaneSet lanes;
    std::uint32_t round;
    bool arrives;
  };
  struct Hop {
    Place place;
    Place next_hop;
    LaneSet lanes;
  };

  void begin_phase() {
    for (const Place place : tracked_places) tracked[place] = last_flip[place] = 0;
    tracked_places.clear();
    flips.clear();
  }

  // By place: the lanes in which a packet from there arrives, or for an untracked route, did when
  // the phase began.
  Buffer<LaneSet> delivered;
  Buffer<LaneSet> tracked;
  Buffer<std::uint32_t> last_flip;
  List<Place> tracked_places;
  List<Flip> flips;
  Buffer<std::byte> intact_below;  // one row; see begin_delivery
  Buffer<std::byte> floor;         // one row; see lose_new_cycles

  // Scratch. Moves are sorted by whether packets arrived before, and do from the new next hop.
  List<Hop> hops;
  List<Routes> upstream;
  List<Routes> losing_moves;
  List<Routes> kept_moves;
  List<Routes> mending_moves;
};

// For outage-inl.h.
struct Outage {
  void forget_trees() {
    for (const Place place : measured_places) measured[place] = 0;
    measured_places.clear();
  }

  Buffer<std::uint32_t> tree_sizes;  // rows
  Buffer<LaneSet> measured;          // by place: the lanes in which that is known
  List<Place> measured_places;
  // Once the phase has ended: the undelivered routes at the start of each round.
  std::vector<std::uint64_t> series;

  // Scratch.
  Buffer<LaneSet> has_trees;
  List<Routes> queue;
};

}  // namespace dvbench::rounds
