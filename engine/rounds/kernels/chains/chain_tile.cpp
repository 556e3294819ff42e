#include "engine/rounds/kernels/chains/chain_tile.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace dvbench::rounds {
namespace {

constexpr ArcId kNoArc = ~ArcId{0};
constexpr std::uint64_t kEvenBits = 0x5555'5555'5555'5555;

// Moves bits 0, 2, 4 and so on together. The word has no others.
std::uint64_t even_bits(std::uint64_t word) {
  word = (word | word >> 1) & 0x3333'3333'3333'3333;
  word = (word | word >> 2) & 0x0f0f'0f0f'0f0f'0f0f;
  word = (word | word >> 4) & 0x00ff'00ff'00ff'00ff;
  word = (word | word >> 8) & 0x0000'ffff'0000'ffff;
  return (word | word >> 16) & 0x0000'0000'ffff'ffff;
}

// Adds the places from `first` on that are in `bits`.
void add_places(List<BlockSet>& sets, Place first, std::uint64_t bits) {
  const unsigned offset = first % kBlockSize;
  if (bits << offset != 0) sets.push(first / kBlockSize, bits << offset);
  const std::uint64_t beyond = offset == 0 ? 0 : bits >> (kBlockSize - offset);
  if (beyond != 0) sets.push(first / kBlockSize + 1, beyond);
}

}  // namespace

ChainState::ChainState(LaneTile& lanes)
    : rules(lanes.state().rules),
      size(lanes.state().layout.places()),
      row_bytes(lanes.state().row_bytes()),
      costs(size, row_bytes),
      routers(size),
      details(size, Use::kDense),
      ages(std::size_t{size} * lane_tile_width(rules.narrow), Use::kSparse),
      blocks(lanes.state().layout.blocks()),
      moves(size, Use::kSparse),
      paths{.routers = RingArray<ChainPaths::Router>(size), .is_suspect = {size, Use::kSparse}},
      counting(lanes.counting()),
      peak(lanes.peak_row()) {}

std::uint64_t ChainTile::memory(const Layout& layout, const Rules& rules) {
  const std::uint64_t places = layout.places() + 2;
  const std::uint64_t width = lane_tile_width(rules.narrow);
  const std::uint64_t row = width * lane_bytes(rules.infinity);
  const std::uint64_t ages = width * sizeof(std::uint32_t);
  const std::uint64_t set_aside = (row + sizeof(SetAside)) / 2;  // at most the even routers
  const std::uint64_t moves = 2 * sizeof(Move);
  const std::uint64_t suspects = sizeof(Position) + sizeof(bool);
  std::uint64_t bytes = places * (ages + set_aside + moves + suspects + sizeof(BySide<ArcId>));
  for (const std::uint64_t each :
       {row, sizeof(ChainRouter), sizeof(ChainRouterDetail), sizeof(ChainPaths::Router)}) {
    bytes += buffer_bytes(places * each, Use::kDense);
  }
  return bytes;
}

ChainTile::ChainTile(LaneTile& lanes)
    : lanes_(lanes),
      layout_(lanes.state().layout),
      state_(lanes),
      arcs_(state_.size, {kNoArc, kNoArc}),
      aside_costs_((state_.size + 1) / 2 * state_.row_bytes, Use::kSparse) {
  for (Position position = 0; position < state_.size; ++position) {
    const ArcRange arcs = layout_.arcs(layout_.place_along(position));
    const Place right = layout_.place_along(state_.beside(position, kRight));
    for (const ArcId arc : arcs) {
      arcs_[position][layout_.neighbour[arc] == right ? kRight : kLeft] = arc;
    }
    if (arcs_[position][kRight] != arcs.first) continue;
    state_.blocks[position / kBlockSize].prefers_right |= std::uint64_t{1} << position % kBlockSize;
  }
}

DoomedRoutes ChainTile::start(Mask mask) {
  const LaneState& lanes = lanes_.state();
  kernel_ = chain_kernel(state_.rules, mask);
  state_.frozen = lanes.tables.frozen;
  state_.next_blocks.clear();
  for (ChainBlock& block : state_.blocks) block = {.prefers_right = block.prefers_right};
  for (Position position = 0; position < state_.size; ++position) copy_router(position);
  state_.costs.copy_ends();
  state_.routers.copy_ends();
  round_ = outage_ = 0;
  undelivered_series_.clear();
  return kernel_.begin_paths(state_);
}

void ChainTile::copy_router(Position position) {
  const LaneState& lanes = lanes_.state();
  const Place place = layout_.place_along(position);
  std::memcpy(state_.row(position), &lanes.tables.costs[place * state_.row_bytes],
              state_.row_bytes);
  const std::uint32_t dead_links = 2 - lanes.links.live_count[place];
  state_.details[position] = {lanes_.lane_of(place), dead_links};
  ChainRouter& router = state_.router(position);
  router.exceptions = dead_links != 0 ? ~LaneSet{0} : lanes_.lane_of(place);
  for (const Side side : {kLeft, kRight}) {
    const ArcId arc = arcs_[position][side];
    router.via[side] = arc == kNoArc ? 0 : lanes.tables.via[arc];
    router.addend[side] = arc == kNoArc ? state_.rules.infinity : lanes.links.addend[arc];
    if (arc == kNoArc || lanes.links.cost[arc] == 0) continue;
    state_.blocks[position / kBlockSize].live[side] |= std::uint64_t{1} << position % kBlockSize;
  }
  // A disturbance wakes routers one by one, so this misses none.
  if (lanes.front.is_awake(place)) state_.wake(position);
}

Round ChainTile::step() {
  if (++round_ == 1) {
    std::memcpy(state_.counting.last_finite.data(), state_.row(0), state_.size * state_.row_bytes);
    std::fill_n(state_.counting.rises.data(), state_.size, Counting::Rises{});
  }
  outage_ += undelivered();
  if (state_.rules.keeps_series) undelivered_series_.push_back(undelivered());
  std::swap(awake_blocks_, state_.next_blocks);
  state_.next_blocks.clear();
  for (const std::uint32_t block : awake_blocks_) {
    state_.blocks[block].awake = std::exchange(state_.blocks[block].next_awake, 0);
  }

  // A wave wakes odd and even routers in turn, so most can be changed in place. Of two neighbours
  // that are both awake, the even one goes first, and is set aside until the other has read it.
  Round round;
  state_.move_count = 0;
  for (const std::uint32_t block : awake_blocks_) {
    const std::uint64_t read_later = with_awake_neighbour(block) & kEvenBits;
    if (read_later != 0) relax_aside({block, read_later}, round);
  }
  for (const std::uint32_t block : awake_blocks_) relax({block, state_.blocks[block].awake}, round);
  for (std::size_t index = 0; index < aside_.size(); ++index) {
    const auto& [position, via] = aside_[index];
    std::memcpy(state_.row(position), &aside_costs_[index * state_.row_bytes], state_.row_bytes);
    state_.router(position).via = via;
  }
  aside_.clear();
  state_.costs.copy_ends();
  state_.routers.copy_ends();

  if (state_.move_count != 0) kernel_.follow_moves(state_);
  changed_.clear();
  for (const std::uint32_t block : awake_blocks_) {
    ChainBlock& sets = state_.blocks[block];
    const BlockSet changed{block, std::exchange(sets.changed, 0)};
    sets.awake = 0;
    sets.ever_changed |= changed.places;
    if (round_ == 1) watch_for_rises(changed);
    if (state_.rules.keeps_series) list_places(changed);
  }
  round.looped = state_.paths.looped;
  round.changed = changed_;
  return round;
}

// The two ends of the ring do not count as neighbours, since each reads a copy of the other.
std::uint64_t ChainTile::with_awake_neighbour(std::uint32_t block) const {
  const std::uint64_t awake = state_.blocks[block].awake;
  const std::uint64_t before = block == 0 ? 0 : state_.blocks[block - 1].awake >> (kBlockSize - 1);
  return awake & (awake >> 1 | awake << 1 | before);
}

void ChainTile::relax(BlockSet routers, Round& round) {
  const std::uint64_t right = routers.places & state_.blocks[routers.block].prefers_right;
  const std::uint64_t left = routers.places & ~right;
  if (left != 0) kernel_.relax[kLeft](state_, {routers.block, left}, round);
  if (right != 0) kernel_.relax[kRight](state_, {routers.block, right}, round);
}

void ChainTile::relax_aside(BlockSet routers, Round& round) {
  std::size_t index = aside_.size();
  for (const unsigned bit : SetBits{routers.places}) {
    const Position position = routers.block * kBlockSize + bit;
    std::memcpy(&aside_costs_[aside_.size() * state_.row_bytes], state_.row(position),
                state_.row_bytes);
    aside_.push_back({position, state_.router(position).via});
  }
  relax(routers, round);
  for (; index < aside_.size(); ++index) {
    auto& [position, via] = aside_[index];
    std::byte* const row = state_.row(position);
    std::swap_ranges(row, row + state_.row_bytes, &aside_costs_[index * state_.row_bytes]);
    std::swap(via, state_.router(position).via);
  }
  state_.blocks[routers.block].awake &= ~routers.places;
}

// If no cost rises in round 1, none ever does.
void ChainTile::watch_for_rises(BlockSet changed) {
  const Buffer<std::byte>& before = lanes_.state().tables.costs;
  for (const unsigned bit : SetBits{changed.places}) {
    const Position position = changed.block * kBlockSize + bit;
    state_.counting.any_rose |= kernel_.any_above(
        state_.row(position), &before[layout_.place_along(position) * state_.row_bytes]);
  }
}

// Round::changed goes by place. A block's even positions are a run of places, and so are its odd.
void ChainTile::list_places(BlockSet changed) {
  for (const unsigned parity : {0U, 1U}) {
    const std::uint64_t bits = changed.places >> parity & kEvenBits;
    if (bits == 0) continue;
    add_places(changed_, layout_.place_along(changed.block * kBlockSize + parity), even_bits(bits));
  }
}

Figures ChainTile::finish() {
  for (std::uint32_t block = 0; block < state_.blocks.size(); ++block) {
    for (const unsigned bit : SetBits{state_.blocks[block].ever_changed}) {
      const Position position = block * kBlockSize + bit;
      BySide<LaneSet> via = state_.router(position).via;
      if (arcs_[position][kRight] < arcs_[position][kLeft]) std::swap(via[kLeft], via[kRight]);
      lanes_.set_table(layout_.place_along(position), state_.row(position), via);
    }
  }
  return lanes_.finish_with(outage_, undelivered_series_);
}

}  // namespace dvbench::rounds
