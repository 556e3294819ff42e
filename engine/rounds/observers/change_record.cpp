#include "engine/rounds/observers/change_record.h"

#include <fmt/core.h>

#include <bit>

#include "engine/error.h"
#include "engine/rounds/observers/message_count.h"

namespace dvbench::rounds {

std::uint64_t* ChangeRecord::row(std::uint64_t round) {
  const std::uint64_t first = std::bit_floor(round);
  const auto chunk = static_cast<std::size_t>(std::countr_zero(first));
  std::call_once(allocated_.at(chunk), [&] {
    // Rounding a small chunk up to a huge page would waste more than it holds.
    const bool is_large = first * blocks_ * sizeof(std::uint64_t) >= kHugePage;
    chunks_[chunk] = {first * blocks_, is_large ? use_ : Use::kSparse};
  });
  return &chunks_[chunk][(round - first) * blocks_];
}

void ChangeRecord::reserve(std::uint64_t round) {
  if (spare_rounds_ == nullptr) return;
  std::uint64_t reserved = reserved_rounds_.load(std::memory_order_relaxed);
  // A little ahead, so that threads seldom meet at the count that they share.
  const std::uint64_t ahead = round + round / 1024;
  while (reserved < round && !reserved_rounds_.compare_exchange_weak(reserved, ahead)) {
  }
  if (reserved >= round) return;
  const auto more = static_cast<std::int64_t>(ahead - reserved);
  if (spare_rounds_->fetch_sub(more) >= more) return;
  throw Error(fmt::format(
      "a phase has lasted {} rounds, and the figures of so many need more memory than is allowed; "
      "raise ‹max_memory›, or lower ‹max_rounds› or ‹infinity›",
      round));
}

void ChangeRecord::mark(std::uint64_t round, std::span<const BlockSet> changed) {
  if (changed.empty() || !covers(round)) return;
  std::uint64_t* const words = row(round);
  // The round after next will mark much the same blocks, in a row that is not in cache. The next
  // may not, as the two sides of a bipartite network change in turn.
  const bool is_in_chunk = std::bit_floor(round + 2) <= round;
  const std::size_t later_row = is_in_chunk ? 2 * std::size_t{blocks_} : 0;
  std::uint64_t last = last_round_.load(std::memory_order_relaxed);
  while (last < round && !last_round_.compare_exchange_weak(last, round)) {
  }
  std::unique_lock lock(writing_[round % writing_.size()], std::defer_lock);
  for (const auto [block, places] : changed) {
    __builtin_prefetch(words + later_row + block);
    // Most bits are set already, and a read leaves the cache line shared between threads.
    const std::atomic_ref<std::uint64_t> word(words[block]);
    if ((places & ~word.load(std::memory_order_relaxed)) == 0) continue;
    if (!lock) lock.lock();
    word.store(word.load(std::memory_order_relaxed) | places, std::memory_order_relaxed);
  }
}

std::vector<std::uint64_t> ChangeRecord::messages(std::uint64_t rounds,
                                                  const std::vector<std::uint32_t>& live_links,
                                                  Isa isa) {
  // The layout puts routers with as many links side by side, so few groups make up a block.
  std::vector<Senders> groups;
  for (Place place = 0; place < places_; ++place) {
    if (place % kBlockSize == 0 || live_links[place] != live_links[place - 1]) {
      groups.push_back({{place / kBlockSize, 0}, live_links[place]});
    }
    groups.back().routers.places |= std::uint64_t{1} << place % kBlockSize;
  }
  std::vector<std::uint64_t> by_round(rounds);
  const MessageCount count = message_count(isa);
  for (std::uint64_t round = 1; round <= rounds; ++round) {
    by_round[round - 1] = count(groups, row(round));
  }
  return by_round;
}

// The words go as runs of (length, word), ended by a length of 0.
void ChangeRecord::save(std::string& bytes) {
  std::uint64_t length = 0;
  std::uint64_t word = 0;
  const auto end_run = [&] {
    if (length == 0) return;
    pack(bytes, length);
    pack(bytes, word);
    length = 0;
  };
  for (std::uint64_t round = 1; round <= last_round_; ++round) {
    const std::uint64_t* const words = row(round);
    for (std::uint32_t block = 0; block < blocks_; ++block) {
      if (words[block] != word) end_run();
      word = words[block];
      ++length;
    }
  }
  end_run();
  pack(bytes, 0);
}

template <typename Visit>
void ChangeRecord::read(Unpacker& saved, const Visit& visit) const {
  const std::uint64_t most_words = kMostBits / places_ * blocks_;
  const auto last_block_places = static_cast<unsigned>(places_ - (blocks_ - 1) * kBlockSize);
  std::uint64_t index = 0;
  while (const std::uint64_t length = saved.next_below(most_words - index + 1)) {
    const std::uint64_t word = saved.next();
    const bool in_last_block = index % blocks_ + length >= blocks_;
    if (in_last_block && std::bit_width(word) > last_block_places) Unpacker::refuse();
    if (word != 0) visit(index, length, word);
    index += length;
  }
}

void ChangeRecord::skip(Unpacker& saved) const {
  read(saved, [](std::uint64_t, std::uint64_t, std::uint64_t) {});
}

void ChangeRecord::merge(Unpacker& saved, std::span<const Place> place_here) {
  read(saved, [&](std::uint64_t first, std::uint64_t length, std::uint64_t word) {
    for (std::uint64_t step = 0; step < length; ++step) merge_word(first + step, word, place_here);
  });
}

void ChangeRecord::merge_word(std::uint64_t index, std::uint64_t word,
                              std::span<const Place> place_here) {
  const std::uint64_t round = index / blocks_ + 1;
  const auto block = static_cast<std::uint32_t>(index % blocks_);
  if (place_here.empty()) return mark(round, std::array{BlockSet{block, word}});
  for (const unsigned bit : SetBits{word}) {
    const Place place = place_here[block * kBlockSize + bit];
    mark(round, std::array{BlockSet{place / kBlockSize, std::uint64_t{1} << place % kBlockSize}});
  }
}

}  // namespace dvbench::rounds
