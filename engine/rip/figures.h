#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <variant>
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
inline constexpr std::size_t kMostSeriesPoints = 65'536;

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

  // Traffic lost, summed over routes: how long a packet for a reachable destination would not have
  // arrived. It is defined as 0 in the cold start.
  double undelivered_route_seconds = 0;
  // Routes between routers that are up, which had a next hop before the events and have none now.
  std::uint64_t cut_off = 0;
  // The seconds that a point of `series` covers. It doubles to stay within kMostSeriesPoints.
  std::uint64_t series_step_seconds = 1;

  bool operator==(const PhaseFigures&) const = default;
};

struct FigureTraits {
  std::string_view name;
  std::variant<std::uint64_t PhaseFigures::*, Cost PhaseFigures::*, double PhaseFigures::*> member;
  std::string_view unit;
  // The version that brought it. CSV puts its column after all those of an earlier version.
  unsigned since;
};

// The figures that every phase has, however it ended. A new one goes last.
inline constexpr std::array kFigureTable{
    FigureTraits{"packets", &PhaseFigures::packets, "packets", 1},
    FigureTraits{"bytes", &PhaseFigures::bytes, "bytes", 1},
    FigureTraits{"entries", &PhaseFigures::entries, "entries", 1},
    FigureTraits{"lost_packets", &PhaseFigures::lost_packets, "packets", 1},
    FigureTraits{"route_changes", &PhaseFigures::route_changes, "changes", 1},
    FigureTraits{"changes_after_settling", &PhaseFigures::changes_after_settling, "changes", 1},
    FigureTraits{"looped_destinations", &PhaseFigures::looped_destinations, "destinations", 1},
    FigureTraits{"loop_seconds", &PhaseFigures::loop_seconds, "destination-seconds", 1},
    FigureTraits{"counting_destinations", &PhaseFigures::counting_destinations, "destinations", 1},
    FigureTraits{"outage_route_seconds", &PhaseFigures::outage_route_seconds, "route-seconds", 1},
    FigureTraits{"peak_cost", &PhaseFigures::peak_cost, "cost", 1},
    FigureTraits{"reachable", &PhaseFigures::reachable, "routes", 1},
    FigureTraits{"cost_sum", &PhaseFigures::cost_sum, "cost", 1},
    FigureTraits{"hop_sum", &PhaseFigures::hop_sum, "router numbers", 1},
    FigureTraits{"beyond_infinity", &PhaseFigures::beyond_infinity, "routes", 1},
    FigureTraits{"start_seconds", &PhaseFigures::start_seconds, "seconds", 1},
    FigureTraits{"duration_seconds", &PhaseFigures::duration_seconds, "seconds", 1},
    FigureTraits{"undelivered_route_seconds", &PhaseFigures::undelivered_route_seconds,
                 "route-seconds", 2},
    FigureTraits{"cut_off", &PhaseFigures::cut_off, "routes", 2},
};

}  // namespace dvbench::rip
