#pragma once

// What a run or a sweep of the round model gives.

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/event.h"
#include "engine/rounds/figures.h"
#include "engine/rounds/options.h"

namespace dvbench {

struct RoundFigures {
  std::uint64_t route_changes = 0;
  std::uint64_t messages = 0;  // 0 where the phase's messages are not counted
  std::uint64_t entries = 0;
  std::uint64_t looped_destinations = 0;
  std::uint64_t undelivered = 0;  // the round's part of `outage`

  bool operator==(const RoundFigures&) const = default;
};

struct DestinationFigures : Figures {
  RouterId destination = kNoRouter;
  std::uint64_t messages = 0;  // had this been the only destination

  bool operator==(const DestinationFigures&) const = default;
};

struct PhaseResult : Figures {
  static constexpr std::size_t kNamedDestinations = 10;

  // Not counted where rounds times routers passes 2^32.
  std::optional<std::uint64_t> messages;
  // Routes that have a live path, but none cheaper than infinity.
  std::uint64_t beyond_infinity = 0;
  // The lowest-numbered of the counting destinations, at most kNamedDestinations.
  std::vector<RouterId> counting_toward;
  // Rounds 1 to `rounds`.
  std::vector<RoundFigures> series;
  // In order of destination; only with RunOptions::by_destination.
  std::vector<DestinationFigures> by_destination;

  bool operator==(const PhaseResult&) const = default;
};

struct PolicyResult {
  Policy policy = Policy::kNone;
  // The phases that finished, from the cold start on.
  std::vector<PhaseResult> phases;
  // False if the phase after those reached RunOptions::max_rounds.
  bool converged = true;
  // This policy's share of the time, counting the shared cold start in full.
  double seconds = 0;
};

// How a simulation was carried out.
struct Execution {
  Isa isa = Isa::kPortable;
  Kernel kernel = Kernel::kLanes;
  unsigned lane_bits = 0;   // 8, 16 or 32
  unsigned tile_width = 0;  // destinations in a tile of the cold start
  unsigned threads = 0;
  std::uint64_t estimated_memory = 0;
  // Offers really evaluated: one for each destination of a tile, each link of a recomputed router,
  // and each round. It depends on the kernel, the tile width and whether memory allowed columns.
  std::uint64_t relaxations = 0;
  double seconds = 0;  // wall time, set-up included
};

struct RunResult {
  Cost infinity = 0;
  std::vector<PolicyResult> runs;  // in the order of RunOptions::policies
  Execution execution;
  // Lower if the job resumed from an earlier release's save; see is_recorded.
  unsigned figures_version = kFiguresVersion;
};

struct FailureResult : Figures {
  Event failure;  // the first of its events
  Policy policy = Policy::kNone;
  bool converged = true;  // if not, the figures mean nothing
};

struct SweepResult {
  Cost infinity = 0;
  std::uint64_t connected_routes = 0;  // those with a path before any failure
  std::vector<FailureResult> rows;     // by failure, then by policy
  Execution execution;
  // Lower if the job resumed from an earlier release's save; see is_recorded.
  unsigned figures_version = kFiguresVersion;
};

}  // namespace dvbench
