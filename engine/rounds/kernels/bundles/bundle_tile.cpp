#include "engine/rounds/kernels/bundles/bundle_tile.h"

#include <algorithm>
#include <span>

namespace dvbench::rounds {
namespace {

std::size_t most_words(const Layout& layout, const Rules& rules) {
  return std::size_t{layout.places()} * std::min(kMostBundleLanes, lane_tile_width(rules.narrow));
}

}  // namespace

BundleTile::BundleTile(LaneTile& lanes)
    : lanes_(lanes),
      layout_(lanes.state().layout),
      state_{.form = {layout_, lanes.state().rules}, .live_links = lanes.state().links.live_count},
      ever_changed_(layout_.blocks()) {
  for (Buffer<BundleWord>* rows : {&state_.routes, &state_.ages, &state_.next_routes}) {
    *rows = {most_words(layout_, state_.form.rules), Use::kSparse};
  }
  state_.moves = {layout_.places(), Use::kSparse};
  state_.links.resize(layout_.arc_count());
}

std::uint64_t BundleTile::memory(const Layout& layout, const Rules& rules) {
  return 3 * most_words(layout, rules) * sizeof(BundleWord) +
         layout.places() * sizeof(BundleRoutes) + layout.arc_count() * sizeof(BundleLink);
}

void BundleTile::start(LaneSet lanes, Mask mask, std::uint64_t arcs) {
  kernel_ = bundle_kernel(state_.form.rules, mask);
  has_ages_ = mask == Mask::kSilence;
  lane_at_.clear();
  for (const unsigned lane : SetBits{lanes}) {
    own_number_[lane] = static_cast<unsigned>(width());
    lane_at_.push_back(lane);
  }
  const std::size_t step = kernel_.vector_words;
  state_.row_words = (width() + step - 1) / step * step;
  state_.peak_cost = 0;
  state_.holding.assign(layout_.blocks(), 0);
  for (Place place = 0; place < layout_.places(); ++place) copy_router(place, lanes);
  std::copy_n(state_.routes.data(), layout_.places() * state_.row_words, state_.next_routes.data());
  ever_changed_ = state_.holding;
  relaxed_arcs_ = 0;
  most_arcs_ = arcs;
}

void BundleTile::copy_router(Place place, LaneSet lanes) {
  const LaneState& tile = lanes_.state();
  const WordForm<BundleWord>& form = state_.form;
  BundleWord* const row = state_.row(place);
  std::fill_n(row, state_.row_words, form.no_route());
  for (const unsigned lane : SetBits{lanes & lanes_.lane_of(place) & ~tile.tables.down}) {
    row[own_number_[lane]] = 0;
  }
  for (const ArcId arc : layout_.arcs(place)) {
    state_.links[arc] = {layout_.neighbour[arc], form.route(tile.links.addend[arc], place, arc),
                         form.link_back(arc)};
    for (const unsigned lane : SetBits{lanes & tile.tables.via[arc]}) {
      row[own_number_[lane]] = form.route(lanes_.cost(place, lane), place, arc);
    }
  }
  if (!has_ages_) return;
  std::fill_n(state_.ages_of(place), state_.row_words, 0);
  for (const unsigned lane : SetBits{lanes & lanes_.with_counter(place)}) {
    state_.ages_of(place)[own_number_[lane]] = static_cast<BundleWord>(lanes_.counter(place, lane));
    state_.holding[place / kBlockSize] |= std::uint64_t{1} << place % kBlockSize;
  }
}

Round BundleTile::step() {
  Round round = kernel_.round(state_, lanes_.begin_lent_round());
  relaxed_arcs_ += round.relaxed_arcs;
  round.routed_changes = round.changes;
  for (const BundleRoutes& moved : std::span(state_.moves.data(), state_.move_count))
    round.routed_changes -= pass_on_moves(moved);
  round.looped = lanes_.end_lent_round(state_.active);
  for (const auto [block, places] : state_.active) ever_changed_[block] |= places;
  return round;
}

std::uint64_t BundleTile::pass_on_moves(BundleRoutes moved) {
  LaneSet lanes = 0;
  for (const unsigned lane : SetBits{moved.lanes}) lanes |= LaneSet{1} << lane_at_[lane];
  lanes_.drop_next_hops({moved.place, lanes});
  std::uint64_t lost = 0;
  for (const unsigned lane : SetBits{moved.lanes}) {
    const BundleWord route = state_.row(moved.place)[lane];
    if (state_.form.has_next_hop(route)) {
      lanes_.set_next_hop(state_.form.arc_of(moved.place, route), lane_at_[lane]);
    } else {
      ++lost;
    }
  }
  return lost;
}

Figures BundleTile::finish() {
  for (std::uint32_t block = 0; block < layout_.blocks(); ++block) {
    for (const unsigned bit : SetBits{ever_changed_[block]}) {
      give_back_router(block * kBlockSize + bit);
    }
  }
  return {.peak_cost = state_.peak_cost};
}

void BundleTile::give_back_router(Place place) {
  for (std::size_t lane = 0; lane < width(); ++lane) {
    lanes_.set_cost(place, lane_at_[lane], state_.form.cost_of(state_.row(place)[lane]));
    if (has_ages_) lanes_.set_counter(place, lane_at_[lane], state_.ages_of(place)[lane]);
  }
}

}  // namespace dvbench::rounds
