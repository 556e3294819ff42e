#pragma once

// What the lane kernel works on. A row is one router's costs, a lane for each destination.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/front.h"
#include "engine/rounds/kernels/tile.h"
#include "engine/rounds/observers/observations.h"

namespace dvbench::rounds {

inline constexpr unsigned kMostLinkSets = 4;

// What a policy keeps beside each route.
struct StateShape {
  bool distance = false;   // a second cost, at first the route's own
  bool counter = false;    // a whole number of any size, at first 0
  unsigned link_sets = 0;  // so many sets of neighbours, which are empty between phases

  constexpr bool is_empty() const { return !distance && !counter && link_sets == 0; }
};

// What a tile has room for.
enum class Room : std::uint8_t { kColdStart, kLaterPhases, kLoopFreePolicies };

// The links, as events have left them.
struct Links {
  std::vector<Cost> cost;    // by arc; 0 if the link is not live
  std::vector<Cost> addend;  // the same, but at most infinity, and infinity if not live
  std::vector<std::uint32_t> live_count;  // by place
};

struct Tables {
  Buffer<std::byte> costs;  // rows
  // Next hops, as the lanes that each arc's owner reaches through it. These are also the lanes that
  // a mask withholds on that link, and the form sets no limit on a router's links.
  Buffer<LaneSet> via;
  Buffer<LaneSet> own_lane;  // by place: the lane of which it is the destination
  LaneSet frozen = 0;        // lanes that this phase leaves as they are
  LaneSet down = 0;          // lanes whose destination is down
};

// The arrays behind StateShape.
struct PolicyState {
  StateShape shape;
  Buffer<std::byte> distances;  // rows
  Buffer<LaneSet> link_sets;    // by set, then arc
  // Plane p holds bit p of each counter, by place. A plane is added whenever the highest is in use,
  // so a counter never overflows, and the usual small ones take a word or two for a whole row.
  std::vector<LaneSet> counters;
  unsigned planes = 1;
};

// What a round has decided for one router.
struct Change {
  Place place;
  bool restless;  // it must be recomputed in the next round, whatever its neighbours do
  LaneSet lanes;  // the routes that changed
  LaneSet moved;  // those with another next hop, or none
  LaneSet news;   // those that neighbours may read differently
};

// A round puts its changes here, in order, and commits them together.
struct Staging {
  std::span<const Change> changes() const { return {entries.data(), count}; }
  void clear() {
    count = 0;
    blocks.clear();
    unread.clear();
  }

  Buffer<Change> entries;
  std::size_t count = 0;
  Buffer<std::byte> costs;       // a row for each change
  Buffer<std::byte> distances;   // the same
  std::vector<LaneSet> words;    // for each change: via, each of the link sets, then the counter
  List<BlockSet> blocks;         // the routers whose routes changed
  List<BlockSet> unread;         // in a cold start, the awake routers whose costs need no staging
  std::vector<LaneSet> scratch;  // an entry for each arc of one router
};

// What routers held before their first change since a savepoint. Savepoints nest.
struct Journal {
  static constexpr std::size_t kMostLevels = 2;

  struct Entry {
    Place place;
    std::uint8_t level_before;
    std::uint8_t planes;
  };

  std::uint8_t level = 0;
  Buffer<std::uint8_t> saved_at;  // by place: the level that has an entry for it
  std::vector<Entry> entries;
  Buffer<std::byte> costs;      // a row for each entry
  Buffer<std::byte> distances;  // the same
  std::vector<LaneSet> words;   // for each entry: via, then the counter
};

struct LaneState {
  LaneState(const Layout& shared_layout, const Rules& shared_rules, Room tile_room);

  std::size_t row_bytes() const {
    return std::size_t{lane_tile_width(rules.narrow)} * lane_bytes(rules.infinity);
  }
  // The lanes in which a router has a next hop.
  LaneSet routed(Place place) const {
    LaneSet lanes = 0;
    for (const ArcId arc : layout.arcs(place)) lanes |= tables.via[arc];
    return lanes;
  }
  Forwarding forwarding() const { return {layout, tables.via.data(), delivery.delivered.data()}; }
  LaneSet& counter_plane(Place place, unsigned plane) {
    return policy.counters[std::size_t{plane} * layout.places() + place];
  }
  LaneSet& link_set(ArcId arc, unsigned set) const {
    return policy.link_sets[std::size_t{set} * layout.arc_count() + arc];
  }
  void set_counter_planes(unsigned planes);

  const Layout& layout;
  Rules rules;
  Room room;
  PlaceRange reach;         // no router outside it has a route
  std::uint32_t round = 0;  // of this phase
  Front front;
  std::vector<std::uint64_t> awake;  // by block, during a round of the cold start
  Links links;
  Tables tables;
  PolicyState policy;
  Staging staged;
  Journal journal;

  Totals totals;
  Counting counting;
  Loops loops;
  Delivery delivery;
  Outage outage;
};

}  // namespace dvbench::rounds
