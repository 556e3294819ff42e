#include "engine/rounds/kernels/bits/bit_tile.h"

#include <algorithm>
#include <utility>

namespace dvbench::rounds {

BitState::BitState(const Layout& shared_layout, std::size_t row_words)
    : layout(shared_layout),
      words(row_words),
      front(layout),
      heard_from(layout.neighbour.data()),
      known{Buffer<std::uint64_t>(layout.places() * words, Use::kDense),
            Buffer<std::uint64_t>(layout.places() * words, Use::kDense)},
      destinations(words, Use::kSparse),
      changed(layout.blocks()) {}

BitTile::BitTile(const Layout& layout, const Rules& rules, bool keep_costs)
    : state_(layout, bit_tile_width(rules.narrow) / 64),
      kernel_(bit_kernel(rules)),
      infinity_(rules.infinity),
      keep_costs_(keep_costs) {
  if (layout.all_live) return;
  live_neighbour_ = layout.neighbour;
  for (ArcId arc = 0; arc < layout.arc_count(); ++arc) {
    if (layout.cost[arc] == 0) live_neighbour_[arc] = layout.neighbour[layout.reverse[arc]];
  }
  state_.heard_from = live_neighbour_.data();
}

void BitTile::start(std::span<const Place> destinations) {
  const PlaceRange used = std::exchange(reach_, state_.layout.reach_of(destinations));
  const auto clear = [&](const Buffer<std::uint64_t>& rows) {
    std::fill(rows.data() + used.first * state_.words, rows.data() + used.last * state_.words, 0);
  };
  std::for_each(state_.known.begin(), state_.known.end(), clear);
  std::for_each(state_.planes.begin(), state_.planes.end(), clear);
  std::fill_n(state_.destinations.data(), state_.words, 0);
  state_.front.clear();
  for (std::size_t lane = 0; lane < destinations.size(); ++lane) {
    const std::uint64_t bit = std::uint64_t{1} << (lane % 64);
    state_.destinations[lane / 64] |= bit;
    state_.known[0][destinations[lane] * state_.words + lane / 64] = bit;
    for (const ArcId arc : state_.layout.arcs(destinations[lane])) {
      state_.front.wake(state_.heard_from[arc]);
    }
  }
  width_ = destinations.size();
  state_.round = 0;
  state_.hop_sum = 0;
  figures_ = {};
}

bool BitTile::busy() const {
  return !state_.front.empty() &&
         std::uint64_t{state_.round + 1} * state_.layout.equal_cost < infinity_;
}

Round BitTile::step() {
  ++state_.round;
  if (keep_costs_ && state_.round >> state_.planes.size() != 0) {
    state_.planes.emplace_back(state_.layout.places() * state_.words, Use::kDense);
  }
  const Round round = kernel_(state_);
  if (round.changes != 0) {
    const std::uint64_t cost = std::uint64_t{state_.round} * state_.layout.equal_cost;
    figures_.peak_cost = cost;
    figures_.reachable += round.changes;
    figures_.cost_sum += round.changes * cost;
  }
  return round;
}

Figures BitTile::finish() {
  figures_.hop_sum = state_.hop_sum;
  return figures_;
}

}  // namespace dvbench::rounds
