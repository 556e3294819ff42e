#pragma once

// The vector code of a lane tile, for one instruction set, lane size and tile width.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/rounds/kernels/bits/bit_tile.h"
#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/offer.h"

namespace dvbench::rounds {

// One route's part of a PolicyState.
struct LaneOfState {
  Cost distance = 0;
  std::uint64_t counter = 0;
  std::array<std::vector<RouterId>, kMostLinkSets> link_sets;
};

// One policy's rule.
struct RuleKernel {
  StateShape shape;
  bool is_defined_by_mask = false;
  void (*relax_front)(LaneState&, Round&) = nullptr;
  // What a router will make of its link number `link` in the next round.
  Offer (*offer)(LaneState&, Place, std::size_t link, unsigned lane) = nullptr;
  RouteState (*describe)(const LaneOfState&) = nullptr;
};

// The parts of a Round for each lane.
struct LaneCounts {
  using Counts = std::array<std::uint32_t, lane_tile_width(false)>;
  alignas(64) Counts changes{};
  alignas(64) Counts routed_changes{};
  alignas(64) Counts link_changes{};
};

struct LaneKernel {
  // Leaves these routers with no routes.
  void (*clear)(LaneState&, PlaceRange);
  // Sets the tables from a finished bit tile, from its destination number `first` on.
  void (*load)(LaneState&, const BitState&, std::size_t first);
  Round (*cold_round)(LaneState&);
  void (*end_cold_start)(LaneState&);

  // Begins a later phase, whose events alter links between `ends` and so break some routes.
  void (*begin_phase)(LaneState&, std::span<const Place> ends, std::span<const Routes> broken);
  Round (*round)(LaneState&, const RuleKernel&);
  // Shows the observers the staged moves of a round that another tile ran; see find_loops.
  void (*end_lent_round)(LaneState&, std::span<const BlockSet> unstaged);
  void (*add_up_outage)(LaneState&);
  void (*close_totals)(LaneState&);
  // Must precede a change to a router's table from outside a round.
  void (*prepare_change)(LaneState&, Place);
  // Takes back the journal's entries from number `first` on.
  void (*undo)(LaneState&, std::size_t first);
  // Makes `delivery.delivered` true to the present for these routes.
  void (*track)(LaneState&, Routes);
  // Marks these routes as delivered, and all that lead to them.
  void (*deliver)(LaneState&, std::span<const Routes>);

  LaneCounts (*count_lanes)(const LaneState&);  // of the last round
  Cost (*peak_cost)(const LaneState&);
};

LaneKernel lane_kernel(const Rules& rules);
RuleKernel rule_kernel(const Rules& rules, Policy policy);

}  // namespace dvbench::rounds
