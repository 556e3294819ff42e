#include "engine/rounds/observers/destination_counter.h"

namespace dvbench::rounds {

DestinationCounter::DestinationCounter(LaneTile& tile)
    : tile_(tile), link_changes_(tile.width()), routed_changes_(tile.width()) {
  tile_.count_by_lane(&figures_);
}

DestinationCounter::~DestinationCounter() { tile_.count_by_lane(nullptr); }

void DestinationCounter::add_round(std::uint64_t number, const Round& round) {
  const LaneCounts counts = tile_.count_lanes();
  for (std::size_t lane = 0; lane < tile_.width(); ++lane) {
    if (counts.changes[lane] == 0) continue;
    figures_[lane].rounds = number;
    figures_[lane].route_changes += counts.changes[lane];
    link_changes_[lane] += counts.link_changes[lane];
    routed_changes_[lane] += counts.routed_changes[lane];
  }
  for (const unsigned lane : SetBits{round.looped}) {
    figures_[lane].looped_destinations = 1;
    ++figures_[lane].loop_rounds;
  }
}

std::vector<DestinationFigures> DestinationCounter::figures(Policy policy) const {
  const LaneState& state = tile_.state();
  std::vector<DestinationFigures> figures;
  for (unsigned lane = 0; lane < tile_.width(); ++lane) {
    DestinationFigures& own = figures.emplace_back(DestinationFigures{figures_[lane]});
    own.destination = state.layout.router_at[tile_.destinations()[lane]];
    own.messages = link_changes_[lane];
    own.entries = entries_of(policy, link_changes_[lane], routed_changes_[lane]);
    own.peak_cost = tile_.peak_cost(lane);
    own.counting_destinations = state.counting.lanes >> lane & 1;
  }
  for (Place place = state.reach.first; place < state.reach.last; ++place) {
    for (const ArcId arc : state.layout.arcs(place)) {
      for (const unsigned lane : SetBits{state.tables.via[arc]}) {
        ++figures[lane].reachable;
        figures[lane].cost_sum += tile_.cost(place, lane);
        figures[lane].hop_sum += state.layout.neighbour_number[arc];
      }
    }
  }
  return figures;
}

}  // namespace dvbench::rounds
