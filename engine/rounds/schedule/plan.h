#pragma once

#include <algorithm>
#include <cstdint>
#include <future>
#include <optional>
#include <span>
#include <vector>

#include "engine/rounds/kernels/lanes/lane_tile.h"
#include "engine/rounds/options.h"
#include "engine/rounds/schedule/disturbance.h"
#include "engine/rounds/schedule/layout.h"
#include "engine/rounds/tables.h"
#include "engine/scenario.h"

namespace dvbench::rounds {

// Checks the options that concern a tile, and resolves their defaults but for infinity.
Rules rules_of(const RunOptions& options, Cost infinity);

// All that is settled before the first round, and only read after it.
struct Plan {
  // With `swept_failures`, a sweep from the end of the scenario, which must be ready for them.
  // Throws Error on bad options and if memory cannot suffice.
  Plan(Scenario run_scenario, RunOptions run_options,
       std::optional<std::vector<Phase>> swept_failures, TableVisitor table_visitor);

  bool is_sweep() const { return failures.has_value(); }
  // Phases, or failures.
  std::size_t steps() const { return is_sweep() ? failures->size() : disturbances.size(); }
  // Where a Tally keeps a step under policy number `policy`.
  std::size_t slot(std::size_t step, std::size_t policy) const {
    return step * options.policies.size() + policy;
  }
  bool has_later_phases() const { return is_sweep() || disturbances.size() > 1; }
  bool needs_lanes() const { return kernel == Kernel::kLanes || has_later_phases() || visitor; }
  Room room() const { return has_later_phases() ? room_for(options.policies) : Room::kColdStart; }
  // The destinations in a tile of the cold start.
  unsigned tile_width(bool narrow) const {
    if (kernel == Kernel::kColumns) return 1;
    return kernel == Kernel::kBits ? bit_tile_width(narrow) : lane_tile_width(narrow);
  }
  // Such a sample gets narrow tiles, which waste less and let several threads share it.
  bool is_small_sample() const {
    return !options.destinations.empty() && destinations.size() <= tile_width(false);
  }
  // The destinations that a thread takes at once. A shortage of memory does not change it.
  std::size_t batch_size() const {
    if (kernel == Kernel::kColumns || !is_small_sample()) return tile_width(false);
    return std::max(tile_width(false) / 8, lane_tile_width(true));
  }
  // Cuts some of `destinations` into batches.
  std::vector<std::span<const Place>> batches_of(std::span<const Place> places) const;

  Scenario scenario;
  RunOptions options;
  std::optional<std::vector<Phase>> failures;
  TableVisitor visitor;

  std::future<Cost> pending_infinity;  // only while the plan is made
  Layout layout;
  std::vector<Disturbance> disturbances;  // of the scenario's phases
  std::vector<Disturbance> failure_disturbances;
  std::vector<Place> destinations;  // in the order to cut tiles from
  // For each phase, the routes to `destinations` that have a live path.
  std::vector<std::uint64_t> connected_routes;
  // How long each phase is likely to be; empty for a sweep, which keeps nothing by round.
  std::vector<std::uint64_t> expected_rounds;
  Rules rules;
  Kernel kernel = Kernel::kLanes;  // of the cold start
  bool uses_chains = false;        // whether later phases may run on a ChainTile
  std::uint64_t chain_cost = 0;    // of all a chain's links, in one direction
  bool uses_bundles = false;       // whether some of their rounds may run on bundles
  unsigned threads = 0;
  unsigned columns_a_thread = 0;  // how many memory allows
  std::uint64_t column_entries = 0;
  std::uint64_t estimated_memory = 0;
};

}  // namespace dvbench::rounds
