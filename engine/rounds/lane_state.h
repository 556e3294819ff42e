#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/bit_tile.h"
#include "engine/rounds/front.h"
#include "engine/rounds/tile.h"

namespace dvbench::rounds {

// The routes of one router that a round changed.
struct Change {
  Place place;
  LaneSet lanes;
};

// What a router remembers within one phase after the cold start.
struct Watch {
  std::uint64_t phase;  // the rest is stale unless this is the present phase
  LaneSet rose_once;
  LaneSet rose_twice;
  LaneSet held;
  LaneSet expired;  // held routes that are too old to stand in again
  // After LaneTile::fail_destinations: the lanes in which the router, or a neighbour, is down.
  LaneSet down;
  LaneSet neighbour_down;
};

// A router's marks during one search for loops.
struct LoopMarks {
  LaneSet seen;
  LaneSet on_path;
};

// What the lane kernel works on. A row is one router's costs, a lane for each destination.
struct LaneState {
  // `general` makes room for the phases after the cold start.
  LaneState(const Layout& shared_layout, const Rules& shared_rules, bool general);

  std::size_t row_bytes() const {
    return std::size_t{lane_tile_width(rules.narrow)} * lane_bytes(rules.infinity);
  }

  // The lanes in which a router's present route may stand in for a silent neighbour's offer.
  LaneSet may_hold(Place place) const {
    if (policy != Policy::kSplitHorizon || rules.timeout_rounds == 1) return 0;
    return watch[place].phase == phase ? ~watch[place].expired : ~LaneSet{0};
  }

  const Layout& layout;
  Rules rules;
  Policy policy = Policy::kNone;
  Front front;
  PlaceRange reach;  // no router outside it has a route

  // The links, as events have left them.
  std::vector<Cost> link_cost;  // by arc; 0 if the link is not live
  std::vector<Cost> addend;     // the same, but at most infinity, and infinity if not live
  std::vector<std::uint32_t> live_links;

  // The tables. Next hops are an advertisement mask for each arc: the lanes that its owner reaches
  // through it, which are the lanes that split horizon and poison reverse withhold on it.
  Buffer<std::byte> costs;
  Buffer<LaneSet> via;

  // A round stages its changes here, in order, and commits them together.
  Buffer<Change> changes;
  std::size_t change_count = 0;
  Buffer<std::byte> staged_costs;
  Buffer<LaneSet> staged_via;
  std::vector<BlockSet> changed;
  std::vector<LaneSet> not_lower;  // scratch, an entry for each of one router's arcs

  // The present phase. `totals` lacks the routers in `touched` until the phase ends.
  std::uint64_t phase = 0;
  Figures totals;
  std::vector<Place> touched;
  Buffer<Watch> watch;
  Buffer<std::byte> last_finite;  // rows
  Buffer<std::uint32_t> age;      // of each held route
  Buffer<std::byte> peak;         // one row
  LaneSet frozen = 0;             // lanes that this phase leaves as they are
  LaneSet counting = 0;
  LaneSet looped = 0;  // after the last round

  // Scratch for the search for loops.
  std::vector<Change> suspects;
  std::vector<Change> walk;
  std::vector<Place> walked;
  Buffer<LoopMarks> marks;

  // The tables after the cold start, for the routers that have been touched since.
  bool saving = false;
  std::vector<Place> saved;
  Buffer<bool> is_saved;
  Buffer<std::byte> saved_costs;
  Buffer<LaneSet> saved_via;
};

// The parts of a Round for each lane.
struct LaneCounts {
  using Counts = std::array<std::uint32_t, lane_tile_width(false)>;
  alignas(64) Counts changes{};
  alignas(64) Counts routed_changes{};
  alignas(64) Counts link_changes{};
};

// The lane kernel for one instruction set, lane size and tile width.
struct LaneKernel {
  // Leaves these routers with no routes.
  void (*clear)(LaneState&, PlaceRange);
  // Sets the costs from a finished bit tile, from its destination number `first` on.
  void (*load)(LaneState&, const BitState&, std::size_t first);
  Round (*cold_round)(LaneState&);
  Round (*general_round)(LaneState&);
  // Must precede the first change to a router's table in a phase.
  void (*touch)(LaneState&, Place);
  // Adds routers' routes to `totals`.
  void (*add_routes)(LaneState&, std::span<const Place>);
  // Of the last round.
  LaneCounts (*count_lanes)(const LaneState&);
};

LaneKernel lane_kernel(const Rules& rules);

}  // namespace dvbench::rounds
