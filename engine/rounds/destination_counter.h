#pragma once

#include <cstdint>
#include <vector>

#include "engine/rounds/lane_tile.h"

namespace dvbench::rounds {

// Takes one phase of a lane tile apart into each destination's own figures.
class DestinationCounter {
 public:
  explicit DestinationCounter(const LaneTile& tile);

  void add_round(std::uint64_t number, const Round& round);
  // By lane, once the phase has ended.
  std::vector<DestinationFigures> figures(Policy policy) const;

 private:
  const LaneTile& tile_;
  std::vector<DestinationFigures> figures_;
  std::vector<std::uint64_t> routed_changes_;
};

}  // namespace dvbench::rounds
