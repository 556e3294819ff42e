#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/rounds/disturbance.h"
#include "engine/rounds/layout.h"
#include "engine/rounds/options.h"
#include "engine/rounds/tables.h"
#include "engine/rounds/tile.h"
#include "engine/scenario.h"

namespace dvbench::rounds {

// Checks the options that concern a tile, and resolves their defaults but for infinity.
Rules rules_of(const RunOptions& options, Cost infinity);

// All that is settled before the first round, and only read after it.
struct Plan {
  // With `swept_failures`, a sweep from the scenario's cold start. Throws Error on bad options and
  // if memory cannot suffice.
  Plan(const Scenario& run_scenario, RunOptions run_options,
       std::optional<std::vector<Event>> swept_failures, TableVisitor table_visitor);

  bool is_sweep() const { return failures.has_value(); }
  // Phases, or failures.
  std::size_t steps() const { return is_sweep() ? failures->size() : disturbances.size(); }
  // Where a Tally keeps a step under policy number `policy`.
  std::size_t slot(std::size_t step, std::size_t policy) const {
    return step * options.policies.size() + policy;
  }
  bool has_later_phases() const { return is_sweep() || disturbances.size() > 1; }
  bool needs_lanes() const { return !on_bits || has_later_phases() || visitor; }
  std::size_t wide_tile() const { return on_bits ? bit_tile_width(false) : lane_tile_width(false); }
  // Such a sample gets narrow tiles, which waste less and let several threads share it.
  bool is_small_sample() const {
    return !options.destinations.empty() && destinations.size() <= wide_tile();
  }
  // The destinations that a thread takes at once. A shortage of memory does not change it.
  std::size_t batch_size() const {
    return is_small_sample() ? std::max<std::size_t>(wide_tile() / 8, lane_tile_width(true))
                             : wide_tile();
  }

  const Scenario& scenario;
  RunOptions options;
  std::optional<std::vector<Event>> failures;
  TableVisitor visitor;

  Layout layout;
  std::vector<Disturbance> disturbances;
  std::vector<Place> destinations;  // in the order to cut tiles from
  // How many of those, at the front, are routers that fail. Counting to infinity toward one keeps
  // every router busy for one lane's sake, and can outlast all other work. So they share one narrow
  // tile, which goes first and runs under each policy on a thread of its own.
  std::size_t doomed;
  // For each phase, the routes to `destinations` that have a live path.
  std::vector<std::uint64_t> connected_routes;
  Rules rules;
  bool on_bits;
  unsigned threads = 0;
  std::uint64_t estimated_memory = 0;
};

}  // namespace dvbench::rounds
