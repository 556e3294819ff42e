#include "engine/rounds/kernels/columns/sparse_column.h"

#include <algorithm>
#include <utility>

namespace dvbench::rounds {
namespace {

constexpr std::size_t kRoutersAhead = 8;

constexpr std::uint8_t mark_of(std::uint32_t round) {
  return static_cast<std::uint8_t>(1 + round % 3);
}

}  // namespace

SparseColumn::SparseColumn(const Layout& layout, const Rules& rules)
    : layout_(layout),
      infinity_(rules.infinity),
      learnt_(layout.places()),
      woken_(layout.places() + 2 * kRoutersAhead + 1),
      changed_in_block_(layout.blocks()),
      changed_(layout.blocks() + 1) {}

std::uint64_t SparseColumn::memory(const Layout& layout) {
  return (sizeof(Place) + 2) * std::uint64_t{layout.places()};
}

void SparseColumn::start(Place destination) {
  std::fill(learnt_.begin(), learnt_.end(), 0);
  learnt_[destination] = mark_of(0);
  round_ = 0;
  first_ = last_ = 0;
  figures_ = {};
  for (const ArcId arc : layout_.arcs(destination)) {
    learnt_[woken_[last_++] = layout_.neighbour[arc]] = mark_of(1);
  }
}

bool SparseColumn::busy() const {
  return first_ != last_ && std::uint64_t{round_ + 1} * layout_.equal_cost < infinity_;
}

Round SparseColumn::step() {
  ++round_;
  // Locals, because a store of a byte might otherwise alias any member.
  const ArcId* const first_arc = layout_.first_arc.data();
  const Place* const neighbour = layout_.neighbour.data();
  const RouterId* const router_at = layout_.router_at.data();
  std::uint8_t* const learnt = learnt_.data();
  Place* const woken = woken_.data();
  std::uint64_t* const changed_in_block = changed_in_block_.data();
  BlockSet* const changed = changed_.data();
  const std::uint8_t knows = mark_of(round_ - 1);
  const std::uint8_t learns_next = mark_of(round_ + 1);
  const std::size_t last = last_;
  std::size_t end = last;
  std::size_t blocks = 0;
  std::uint64_t links = 0;
  std::uint64_t hop_sum = 0;
  for (std::size_t index = first_; index < last; ++index) {
    __builtin_prefetch(first_arc + woken[index + 2 * kRoutersAhead]);
    __builtin_prefetch(neighbour + first_arc[woken[index + kRoutersAhead]]);
    const Place place = woken[index];
    const std::size_t first = first_arc[place];
    Place next_hop = place;
    links += first_arc[place + 1] - first;
    // Backward, so that the lowest-numbered neighbour with a route is the one that remains.
    for (std::size_t arc = first_arc[place + 1]; arc-- > first;) {
      const Place other = neighbour[arc];
      const std::uint8_t mark = learnt[other];
      next_hop = mark == knows ? other : next_hop;
      if (mark != 0) continue;
      learnt[other] = learns_next;
      woken[end++] = other;
    }
    hop_sum += router_at[next_hop];
    std::uint64_t& word = changed_in_block[place / kBlockSize];
    changed[blocks].block = place / kBlockSize;
    blocks += word == 0 ? 1 : 0;
    word |= std::uint64_t{1} << place % kBlockSize;
  }
  for (std::size_t index = 0; index < blocks; ++index) {
    changed[index].places = std::exchange(changed_in_block[changed[index].block], 0);
  }

  const std::uint64_t changes = last - std::exchange(first_, last);
  last_ = end;
  figures_.peak_cost = std::uint64_t{round_} * layout_.equal_cost;
  figures_.reachable += changes;
  figures_.cost_sum += changes * figures_.peak_cost;
  figures_.hop_sum += hop_sum;
  return {.changes = changes,
          .routed_changes = changes,
          .link_changes = links,
          .relaxed_arcs = links,
          .changed = {changed, blocks}};
}

}  // namespace dvbench::rounds
