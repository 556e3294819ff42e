#pragma once

// What the round model measures. docs/model.md defines each figure.

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/event.h"
#include "engine/rounds/options.h"

namespace dvbench {

// The figures of a phase that add up, or take a maximum, across destinations.
struct Figures {
  std::uint64_t rounds = 0;
  std::uint64_t route_changes = 0;
  std::uint64_t entries = 0;
  std::uint64_t looped_destinations = 0;
  std::uint64_t loop_rounds = 0;
  std::uint64_t counting_destinations = 0;
  std::uint64_t peak_cost = 0;
  std::uint64_t reachable = 0;
  std::uint64_t cost_sum = 0;
  std::uint64_t hop_sum = 0;

  // Takes in the figures of other destinations. Throws Error if a sum passes 64 bits.
  void include(const Figures& other);
  bool operator==(const Figures&) const = default;
};

inline constexpr std::array<std::pair<std::string_view, std::uint64_t Figures::*>, 10> kFigures{{
    {"rounds", &Figures::rounds},
    {"route_changes", &Figures::route_changes},
    {"entries", &Figures::entries},
    {"looped_destinations", &Figures::looped_destinations},
    {"loop_rounds", &Figures::loop_rounds},
    {"counting_destinations", &Figures::counting_destinations},
    {"peak_cost", &Figures::peak_cost},
    {"reachable", &Figures::reachable},
    {"cost_sum", &Figures::cost_sum},
    {"hop_sum", &Figures::hop_sum},
}};

struct RoundFigures {
  std::uint64_t route_changes = 0;
  std::uint64_t messages = 0;  // 0 where the phase's messages are not counted
  std::uint64_t entries = 0;
  std::uint64_t looped_destinations = 0;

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
  // and each round. It depends on the kernel and the tile width, and on nothing else here.
  std::uint64_t relaxations = 0;
  double seconds = 0;  // wall time, set-up included
};

struct RunResult {
  Cost infinity = 0;
  std::vector<PolicyResult> runs;  // in the order of RunOptions::policies
  Execution execution;
};

struct FailureResult : Figures {
  Event failure;
  Policy policy = Policy::kNone;
  bool converged = true;  // if not, the figures mean nothing
};

struct SweepResult {
  Cost infinity = 0;
  std::uint64_t connected_routes = 0;  // those with a path in the intact network
  std::vector<FailureResult> rows;     // by failure, then by policy
  Execution execution;
};

}  // namespace dvbench
