#include "engine/rounds/kernels/bundles/bundle.h"

#include <algorithm>

namespace dvbench::rounds {
namespace {

std::size_t most_words(const Layout& layout, const Rules& rules) {
  return std::size_t{layout.places()} *
         std::min<unsigned>(kMostBundleLanes, lane_tile_width(rules.narrow));
}

}  // namespace

Bundle::Bundle(const Layout& layout, const Rules& rules)
    : layout_(layout), state_{.form = {layout, rules}} {
  for (Buffer<BundleWord>* rows : {&state_.routes, &state_.next_routes, &state_.ages}) {
    *rows = {most_words(layout, rules), Use::kSparse};
  }
  state_.moves = {layout.places(), Use::kSparse};
  state_.links.resize(layout.arc_count());
}

std::uint64_t Bundle::memory(const Layout& layout, const Rules& rules) {
  constexpr std::uint64_t kOtherWordsARouter = 7;
  return 3 * most_words(layout, rules) * sizeof(BundleWord) +
         layout.places() * kOtherWordsARouter * sizeof(LaneSet) +
         layout.arc_count() * (sizeof(BundleLink) + sizeof(LaneSet));
}

void Bundle::copy(const LaneTile& tile, LaneSet lanes, Mask mask, Copy routes) {
  const LaneState& from = tile.state();
  kernel_ = bundle_kernel(from.rules, mask);
  tile_lanes_.clear();
  for (const unsigned lane : SetBits{lanes}) {
    own_lanes_[lane] = static_cast<unsigned>(tile_lanes_.size());
    tile_lanes_.push_back(lane);
  }
  const std::size_t step = kernel_.vector_words;
  state_.row_words = (tile_lanes_.size() + step - 1) / step * step;
  state_.live_links = from.links.live_count;
  state_.peak_cost = 0;
  state_.holding.assign(layout_.blocks(), 0);
  for (Place place = 0; place < layout_.places(); ++place) {
    const LaneSet left_out = routes == Copy::kEveryRoute ? 0 : from.delivery.delivered[place];
    copy_routes(tile, {place, lanes & ~left_out});
    if (mask == Mask::kSilence) copy_ages(tile, {place, lanes & ~left_out});
  }
  std::copy_n(state_.routes.data(), layout_.places() * state_.row_words, state_.next_routes.data());
}

void Bundle::copy_routes(const LaneTile& tile, Routes routes) {
  const auto [place, lanes] = routes;
  const LaneState& from = tile.state();
  const WordForm<BundleWord>& form = state_.form;
  BundleWord* const row = state_.row(place);
  std::fill_n(row, state_.row_words, form.no_route());
  for (const unsigned lane : SetBits{lanes & tile.lane_of(place) & ~from.tables.down}) {
    row[own_lanes_[lane]] = 0;
  }
  for (const ArcId arc : layout_.arcs(place)) {
    state_.links[arc] = {layout_.neighbour[arc], form.route(from.links.addend[arc], place, arc),
                         form.link_back(arc)};
    for (const unsigned lane : SetBits{lanes & from.tables.via[arc]}) {
      row[own_lanes_[lane]] = form.route(tile.cost(place, lane), place, arc);
    }
  }
}

void Bundle::copy_ages(const LaneTile& tile, Routes routes) {
  const auto [place, lanes] = routes;
  std::fill_n(state_.ages_of(place), state_.row_words, 0);
  for (const unsigned lane : SetBits{lanes & tile.with_counter(place)}) {
    state_.ages_of(place)[own_lanes_[lane]] = static_cast<BundleWord>(tile.counter(place, lane));
    state_.holding[place / kBlockSize] |= std::uint64_t{1} << place % kBlockSize;
  }
}

Routes Bundle::in_tile(BundleRoutes routes) const {
  LaneSet lanes = 0;
  for (const unsigned lane : SetBits{routes.lanes}) lanes |= LaneSet{1} << tile_lanes_[lane];
  return {routes.place, lanes};
}

std::uint64_t Bundle::write_next_hops(BundleRoutes moved, LaneSet in_tile, LaneSet* via) const {
  for (const ArcId arc : layout_.arcs(moved.place)) via[arc] &= ~in_tile;
  const BundleWord* const row = state_.row(moved.place);
  std::uint64_t lost = 0;
  for (const unsigned lane : SetBits{moved.lanes}) {
    if (state_.form.has_next_hop(row[lane])) {
      via[state_.form.arc_of(moved.place, row[lane])] |= LaneSet{1} << tile_lanes_[lane];
    } else {
      ++lost;
    }
  }
  return lost;
}

}  // namespace dvbench::rounds
