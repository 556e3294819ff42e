#include "engine/rounds/destination_counter.h"

namespace dvbench::rounds {

DestinationCounter::DestinationCounter(const LaneTile& tile)
    : tile_(tile), figures_(tile.destinations().size()), routed_changes_(figures_.size()) {}

void DestinationCounter::add_round(std::uint64_t number, const Round& round) {
  const LaneCounts counts = tile_.count_lanes();
  for (std::size_t lane = 0; lane < figures_.size(); ++lane) {
    if (counts.changes[lane] == 0) continue;
    figures_[lane].rounds = number;
    figures_[lane].route_changes += counts.changes[lane];
    figures_[lane].messages += counts.link_changes[lane];
    routed_changes_[lane] += counts.routed_changes[lane];
  }
  for (const unsigned lane : SetBits{round.looped}) {
    figures_[lane].looped_destinations = 1;
    ++figures_[lane].loop_rounds;
  }
}

std::vector<DestinationFigures> DestinationCounter::figures(Policy policy) const {
  const LaneState& state = tile_.state();
  std::vector<DestinationFigures> figures = figures_;
  for (unsigned lane = 0; lane < figures.size(); ++lane) {
    DestinationFigures& own = figures[lane];
    own.destination = state.layout.router_at[tile_.destinations()[lane]];
    own.entries =
        Round{.routed_changes = routed_changes_[lane], .link_changes = own.messages}.entries(
            policy);
    own.peak_cost = tile_.peak_cost(lane);
    own.counting_destinations = state.counting >> lane & 1;
  }
  for (Place place = state.reach.first; place < state.reach.last; ++place) {
    for (const ArcId arc : state.layout.arcs(place)) {
      for (const unsigned lane : SetBits{state.via[arc]}) {
        ++figures[lane].reachable;
        figures[lane].cost_sum += tile_.cost(place, lane);
        figures[lane].hop_sum += state.layout.neighbour_number[arc];
      }
    }
  }
  return figures;
}

}  // namespace dvbench::rounds
