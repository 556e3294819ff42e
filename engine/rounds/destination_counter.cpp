#include "engine/rounds/destination_counter.h"

#include <algorithm>

namespace dvbench::rounds {

DestinationCounter::DestinationCounter(const LaneTile& tile)
    : tile_(tile), figures_(tile.destinations().size()), routed_changes_(figures_.size()) {}

void DestinationCounter::add_round(std::uint64_t number, const Round& round) {
  for (const auto [place, lanes] : tile_.changes()) {
    for (const unsigned lane : SetBits{lanes}) {
      DestinationFigures& own = figures_[lane];
      own.rounds = number;
      ++own.route_changes;
      own.messages += tile_.state().live_links[place];
      const Cost cost = tile_.cost(place, lane);
      if (cost == tile_.state().rules.infinity) continue;
      own.peak_cost = std::max<std::uint64_t>(own.peak_cost, cost);
      ++routed_changes_[lane];
    }
  }
  for (const unsigned lane : SetBits{round.looped}) {
    figures_[lane].looped_destinations = 1;
    ++figures_[lane].loop_rounds;
  }
}

void DestinationCounter::append_to(std::vector<DestinationFigures>& all, Policy policy) const {
  const LaneState& state = tile_.state();
  std::vector<DestinationFigures> figures = figures_;
  for (unsigned lane = 0; lane < figures.size(); ++lane) {
    DestinationFigures& own = figures[lane];
    own.destination = state.layout.router_at[tile_.destinations()[lane]];
    own.entries =
        Round{.routed_changes = routed_changes_[lane], .link_changes = own.messages}.entries(
            policy);
    own.counting_destinations = state.counting >> lane & 1;
  }
  for (Place place = 0; place < state.layout.places(); ++place) {
    for (const ArcId arc : state.layout.arcs(place)) {
      for (const unsigned lane : SetBits{state.via[arc]}) {
        ++figures[lane].reachable;
        figures[lane].cost_sum += tile_.cost(place, lane);
        figures[lane].hop_sum += state.layout.neighbour_number[arc];
      }
    }
  }
  all.insert(all.end(), figures.begin(), figures.end());
}

}  // namespace dvbench::rounds
