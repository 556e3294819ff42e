#include "engine/rounds/kernels/columns/column_tile.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "engine/rounds/kernels/columns/column_state.h"

namespace dvbench::rounds {
namespace {

std::vector<std::size_t> slice_starts(const Layout& layout) {
  std::vector<std::size_t> first_entry{0};
  for (Place first = 0; first < layout.blocks() * kBlockSize; first += kSliceSize) {
    std::size_t links = 0;
    for (Place place = first; place < first + kSliceSize && place < layout.places(); ++place) {
      links = std::max<std::size_t>(links, layout.arcs(place).size());
    }
    first_entry.push_back(first_entry.back() + links * kSliceSize);
  }
  return first_entry;
}

// The most entries that any block has.
std::size_t most_heard(const std::vector<std::size_t>& first_entry) {
  constexpr std::size_t kSlices = kBlockSize / kSliceSize;
  std::size_t most = 0;
  for (std::size_t slice = 0; slice + 1 < first_entry.size(); slice += kSlices) {
    most = std::max(most, first_entry[slice + kSlices] - first_entry[slice]);
  }
  return most;
}

template <typename Word>
class ColumnTile final : public CutOffTile {
 public:
  ColumnTile(const LaneTile& tile, unsigned lane, Mask mask)
      : layout_(tile.state().layout),
        state_{.form = {layout_, tile.state().rules}},
        kernel_(column_kernel<Word>(state_.form.rules, mask)),
        lane_(LaneSet{1} << lane),
        looped_((tile.state().loops.lanes & lane_) != 0),
        walked_in_(layout_.places()) {
    copy_links(tile.state().links);
    copy_routes(tile, lane);
    state_.awake.assign(layout_.blocks(), 1);
    state_.holding.assign(layout_.blocks(), mask == Mask::kSilence ? 1 : 0);
  }

  std::size_t width() const override { return 1; }
  bool busy() const override { return busy_; }
  Figures finish() override { return {.peak_cost = state_.peak_cost}; }
  Cost lowest_cost() const override {
    const Word* const routes = state_.routes.data();
    return state_.form.cost_of(*std::min_element(routes, routes + layout_.places()));
  }

  Round step() override {
    Round round = kernel_(state_);
    commit();
    if (state_.moved) looped_ = has_cycle();
    round.looped = looped_ ? lane_ : 0;
    busy_ = round.goes_on();
    wake();
    return round;
  }

 private:
  void copy_links(const Links& links) {
    state_.first_entry = slice_starts(layout_);
    const std::size_t entries = state_.first_entry.back();
    state_.neighbour = {entries, Use::kDense};
    state_.heard = {most_heard(state_.first_entry), Use::kSparse};
    state_.addend = {entries, Use::kDense};
    state_.link_back = {entries, Use::kDense};
    // Padding offers infinity, over a link that is nobody's next hop.
    std::fill_n(state_.addend.data(), entries, state_.form.no_route());
    std::fill_n(state_.link_back.data(), entries, state_.form.link_mask() + 1);
    for (Place place = 0; place < layout_.places(); ++place) {
      std::size_t entry = state_.first_entry[place / kSliceSize] + place % kSliceSize;
      for (const ArcId arc : layout_.arcs(place)) {
        state_.neighbour[entry] = layout_.neighbour[arc];
        state_.addend[entry] = state_.form.route(links.addend[arc], place, arc);
        state_.link_back[entry] = state_.form.link_back(arc);
        entry += kSliceSize;
      }
    }
  }

  void copy_routes(const LaneTile& tile, unsigned lane) {
    const LaneState& lanes = tile.state();
    const std::size_t padded = std::size_t{layout_.blocks()} * kBlockSize;
    for (Buffer<Word>* column :
         {&state_.live_links, &state_.routes, &state_.next_routes, &state_.age}) {
      *column = {padded, Use::kDense};
    }
    std::fill_n(state_.routes.data(), padded, state_.form.no_route());
    for (Place place = 0; place < layout_.places(); ++place) {
      if ((lanes.delivery.delivered[place] >> lane & 1) != 0) continue;
      state_.live_links[place] = lanes.links.live_count[place];
      state_.age[place] = static_cast<Word>(tile.counter(place, lane));
      for (const ArcId arc : layout_.arcs(place)) {
        if ((lanes.tables.via[arc] >> lane & 1) == 0) continue;
        state_.routes[place] = state_.form.route(tile.cost(place, lane), place, arc);
      }
    }
  }

  // The router itself, where it has no route.
  Place next_hop(Place place) const {
    const Word route = state_.routes[place];
    if (!state_.form.has_next_hop(route)) return place;
    return layout_.neighbour[state_.form.arc_of(place, route)];
  }

  // Follows next hops until they end, or meet a router that this search has seen.
  bool reaches_cycle(Place place, std::uint64_t first_walk) {
    const std::uint64_t walk = ++walks_;
    for (; walked_in_[place] < first_walk; place = next_hop(place)) walked_in_[place] = walk;
    if (walked_in_[place] != walk || next_hop(place) == place) return false;
    on_cycle_ = place;
    return true;
  }

  // The last cycle usually lasts, and a held route is usually still on one. Otherwise, every cycle
  // has a router whose next hop costs no less than it does, and few routers are such.
  bool has_cycle() {
    const std::uint64_t first_walk = walks_ + 1;
    if (reaches_cycle(on_cycle_, first_walk)) return true;
    for (std::uint32_t block = 0; block < layout_.blocks(); ++block) {
      if (state_.holding[block] == 0) continue;
      for (Place place = block * kBlockSize; place < (block + 1) * kBlockSize; ++place) {
        if (state_.age[place] != 0 && reaches_cycle(place, first_walk)) return true;
      }
    }
    for (Place place = 0; place < layout_.places(); ++place) {
      const Place hop = next_hop(place);
      const bool uphill = (state_.routes[hop] | state_.form.link_mask()) >= state_.routes[place];
      if (uphill && hop != place && reaches_cycle(place, first_walk)) return true;
    }
    return false;
  }

  void commit() {
    if (all_awake_) return std::swap(state_.routes, state_.next_routes);
    for (const BlockSet& changed : state_.changed) {
      const std::size_t first = std::size_t{changed.block} * kBlockSize;
      std::memcpy(&state_.routes[first], &state_.next_routes[first], kBlockSize * sizeof(Word));
    }
  }

  // In a bipartite network the two sides change in turn, so half of the blocks sleep.
  void wake() {
    all_awake_ = 3 * state_.changed.size() > 2 * std::size_t{layout_.blocks()};
    if (all_awake_) return std::fill(state_.awake.begin(), state_.awake.end(), 1);
    state_.awake = state_.holding;
    std::uint8_t* const awake = state_.awake.data();
    for (const BlockSet& changed : state_.changed) {
      for (const std::uint32_t other : layout_.blocks_around(changed.block)) awake[other] = 1;
    }
  }

  const Layout& layout_;
  ColumnState<Word> state_;
  ColumnKernel<Word> kernel_;
  bool busy_ = true;
  bool all_awake_ = true;
  LaneSet lane_;
  bool looped_;
  Place on_cycle_ = 0;
  std::uint64_t walks_ = 0;
  std::vector<std::uint64_t> walked_in_;
};

}  // namespace

std::unique_ptr<CutOffTile> column_from(const LaneTile& tile, unsigned lane, Mask mask) {
  if (fits_32_bits(tile.state().layout, tile.state().rules.infinity)) {
    return std::make_unique<ColumnTile<std::uint32_t>>(tile, lane, mask);
  }
  return std::make_unique<ColumnTile<std::uint64_t>>(tile, lane, mask);
}

std::uint64_t column_entries(const Layout& layout) { return slice_starts(layout).back(); }

std::uint64_t column_memory(const Layout& layout, Cost infinity) {
  const std::size_t word = fits_32_bits(layout, infinity) ? 4 : 8;
  const std::size_t places = std::size_t{layout.blocks()} * kBlockSize;
  const std::vector<std::size_t> first_entry = slice_starts(layout);
  return most_heard(first_entry) * word + 3 * buffer_bytes(first_entry.back() * word, Use::kDense) +
         4 * buffer_bytes(places * word, Use::kDense) + places * (sizeof(std::uint64_t) + 1);
}

}  // namespace dvbench::rounds
