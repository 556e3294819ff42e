#pragma once

#include <tbb/spin_mutex.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "engine/buffer.h"
#include "engine/isa.h"
#include "engine/rounds/kernels/front.h"
#include "engine/rounds/schedule/packing.h"

namespace dvbench::rounds {

// Which routers changed a route in which round of one phase, a bit each. A router sends one update
// however many tiles it changed in, so `messages` needs this union and not a sum.
// Marking twice is harmless, so the marks of an abandoned tile need not be taken back.
class ChangeRecord {
 public:
  static constexpr std::uint64_t kMostBits = std::uint64_t{1} << 32;

  // A phase that reaches only part of a large network leaves most pages of a row untouched.
  static constexpr std::uint64_t kShortRow = 4 * 4096;

  // For a cold start, which reaches every router.
  explicit ChangeRecord(Place places)
      : places_(places), blocks_((places + kBlockSize - 1) / kBlockSize) {}
  // For a later phase. How long those last is not known before, so they share a number of rounds.
  ChangeRecord(Place places, std::atomic<std::int64_t>& spare_rounds) : ChangeRecord(places) {
    spare_rounds_ = &spare_rounds;
    if (blocks_ * sizeof(std::uint64_t) > kShortRow) use_ = Use::kSparse;
  }

  // Before a round is kept. Throws Error if memory cannot hold it.
  void reserve(std::uint64_t round);

  bool covers(std::uint64_t rounds) const { return rounds * places_ <= kMostBits; }

  // Threads may mark at the same time. Rounds that are not covered are ignored.
  void mark(std::uint64_t round, std::span<const BlockSet> changed);

  // The updates sent in each of rounds 1 to `rounds`; `live_links` goes by place.
  std::vector<std::uint64_t> messages(std::uint64_t rounds,
                                      const std::vector<std::uint32_t>& live_links, Isa isa);

  void save(std::string& bytes);
  // Passes over a saved record, and throws Error wherever `merge` would.
  void skip(Unpacker& saved) const;
  // `place_here` translates the saved places; it is empty if they are the same.
  void merge(Unpacker& saved, std::span<const Place> place_here);

 private:
  std::uint64_t* row(std::uint64_t round);
  // Calls visit(first index, length, word) for each run of a word that is not 0.
  template <typename Visit>
  void read(Unpacker& saved, const Visit& visit) const;
  void merge_word(std::uint64_t index, std::uint64_t word, std::span<const Place> place_here);

  Place places_;
  std::uint32_t blocks_;
  Use use_ = Use::kDense;
  std::atomic<std::int64_t>* spare_rounds_ = nullptr;
  std::atomic<std::uint64_t> reserved_rounds_{0};
  std::atomic<std::uint64_t> last_round_{0};
  // By round. One lock for a row is quicker than an atomic change to each of its words.
  std::array<tbb::spin_mutex, 64> writing_;
  // Chunk k holds rounds 2^k to 2^(k+1) - 1, so that the record grows without moving.
  std::array<Buffer<std::uint64_t>, 33> chunks_;
  std::array<std::once_flag, 33> allocated_;
};

}  // namespace dvbench::rounds
