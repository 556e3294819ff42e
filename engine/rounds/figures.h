#pragma once

// What the round model measures. docs/model.md defines each figure.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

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
  std::uint64_t outage = 0;
  std::uint64_t cut_off = 0;
  std::uint64_t signals = 0;

  // Takes in the figures of other destinations. Throws Error if a sum passes 64 bits.
  void include(const Figures& other);
  bool operator==(const Figures&) const = default;
};

// How the figures of different destinations combine.
enum class Merge : std::uint8_t { kSum, kMaximum };

struct FigureTraits {
  std::string_view name;
  std::uint64_t Figures::*member;
  Merge merge;
  std::string_view unit;
  // The version that brought it. Saved progress has the figures of its own version, and CSV puts
  // those of a later one after all the columns of an earlier one.
  unsigned since;
};

// A new figure goes last, with a new version if the present one has been released.
inline constexpr std::array kFigureTable{
    FigureTraits{"rounds", &Figures::rounds, Merge::kMaximum, "rounds", 1},
    FigureTraits{"route_changes", &Figures::route_changes, Merge::kSum, "changes", 1},
    FigureTraits{"entries", &Figures::entries, Merge::kSum, "entries", 1},
    FigureTraits{"looped_destinations", &Figures::looped_destinations, Merge::kSum, "destinations",
                 1},
    FigureTraits{"loop_rounds", &Figures::loop_rounds, Merge::kSum, "destination-rounds", 1},
    FigureTraits{"counting_destinations", &Figures::counting_destinations, Merge::kSum,
                 "destinations", 1},
    FigureTraits{"peak_cost", &Figures::peak_cost, Merge::kMaximum, "cost", 1},
    FigureTraits{"reachable", &Figures::reachable, Merge::kSum, "routes", 1},
    FigureTraits{"cost_sum", &Figures::cost_sum, Merge::kSum, "cost", 1},
    FigureTraits{"hop_sum", &Figures::hop_sum, Merge::kSum, "router numbers", 1},
    FigureTraits{"outage", &Figures::outage, Merge::kSum, "route-rounds", 2},
    FigureTraits{"cut_off", &Figures::cut_off, Merge::kSum, "routes", 2},
    FigureTraits{"signals", &Figures::signals, Merge::kSum, "signals", 2},
};
static_assert(sizeof(Figures) == kFigureTable.size() * sizeof(std::uint64_t),
              "each member of Figures needs its row");

inline constexpr unsigned kFiguresVersion = kFigureTable.back().since;

// A result that lacks a figure holds 0 for it, which must be shown as absent.
constexpr bool is_recorded(const FigureTraits& figure, unsigned figures_version) {
  return figure.since <= figures_version;
}

// The figures of version 1, as API 1.0 lists them.
inline constexpr auto kFigures = [] {
  std::array<std::pair<std::string_view, std::uint64_t Figures::*>, 10> figures;
  for (std::size_t index = 0; index < figures.size(); ++index) {
    figures[index] = {kFigureTable[index].name, kFigureTable[index].member};
  }
  return figures;
}();

}  // namespace dvbench
