#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/network.h"

namespace dvbench::rip {

enum class Ending : std::uint8_t {
  kSettled,
  kOvertaken,  // the next phase's stated time came first
  kUnsettled,  // the time limit came first, and the run stopped
  kStepped,    // stepped by hand, so nothing had to settle
};

constexpr std::string_view name_of(Ending ending) {
  constexpr std::array kNames{"settled", "overtaken", "unsettled", "stepped"};
  return kNames.at(static_cast<std::size_t>(ending));
}

struct ChangesInSecond {
  std::uint64_t second = 0;  // since the phase's events
  std::uint64_t route_changes = 0;

  bool operator==(const ChangesInSecond&) const = default;
};

inline constexpr std::size_t kNamedDestinations = 5;

// All seconds are simulated. Counts cover the whole phase, also where it goes on after settling.
struct PhaseFigures {
  Ending ending = Ending::kSettled;
  double start_seconds = 0;
  double duration_seconds = 0;
  // From the events to the last change before the phase settled or, if it did not, ended.
  double converge_seconds = 0;

  // What was sent, requests included, and how many of the packets never arrived.
  std::uint64_t packets = 0;
  std::uint64_t bytes = 0;
  std::uint64_t entries = 0;
  std::uint64_t lost_packets = 0;

  std::uint64_t route_changes = 0;
  std::uint64_t changes_after_settling = 0;
  std::vector<ChangesInSecond> series;  // the seconds in which a route changed
  Cost peak_cost = 0;

  std::uint64_t looped_destinations = 0;
  double loop_seconds = 0;  // summed over destinations
  std::uint64_t counting_destinations = 0;
  std::vector<RouterId> counting_toward;  // the first few that counted
  // Summed over routes: how long a reachable destination had none.
  double outage_route_seconds = 0;

  // Over the routes with a next hop at the end.
  std::uint64_t reachable = 0;
  std::uint64_t cost_sum = 0;
  std::uint64_t hop_sum = 0;
  // Routes that a live path exists for, but none cheaper than infinity.
  std::uint64_t beyond_infinity = 0;

  bool operator==(const PhaseFigures&) const = default;
};

}  // namespace dvbench::rip
