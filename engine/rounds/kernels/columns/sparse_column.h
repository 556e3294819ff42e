#pragma once

#include <cstdint>
#include <vector>

#include "engine/rounds/kernels/tile.h"

namespace dvbench::rounds {

// The cold start toward one destination, where every link is live and costs the same. It visits
// only the routers that hear of it in each round. That suits a sample of a deep network, whose
// destinations lie so far apart that in a bit tile each router would wake for one bit at a time.
class SparseColumn final : public Tile {
 public:
  SparseColumn(const Layout& layout, const Rules& rules);

  static std::uint64_t memory(const Layout& layout);

  void start(Place destination);
  std::size_t width() const override { return 1; }
  bool busy() const override;
  Round step() override;
  Figures finish() override { return figures_; }

 private:
  const Layout& layout_;
  Cost infinity_;
  std::uint32_t round_ = 0;
  // By place: 0, or 1 + the round in which it learns its route, modulo 3. Neighbours learn at most
  // a round apart, so that is enough to tell which did first.
  std::vector<std::uint8_t> learnt_;
  std::vector<Place> woken_;  // in order; those from `first_` to `last_` are the next round's
  std::size_t first_ = 0;
  std::size_t last_ = 0;
  std::vector<std::uint64_t> changed_in_block_;
  std::vector<BlockSet> changed_;
  Figures figures_;
};

}  // namespace dvbench::rounds
