#pragma once

#include <cstdint>
#include <vector>

#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench::rounds {

// Takes one phase of a lane tile apart into each destination's own figures. It must exist from
// before the phase's first round until the tile has finished it.
class DestinationCounter {
 public:
  explicit DestinationCounter(LaneTile& tile);
  DestinationCounter(const DestinationCounter&) = delete;
  DestinationCounter& operator=(const DestinationCounter&) = delete;
  ~DestinationCounter();

  void add_round(std::uint64_t number, const Round& round);
  // By lane.
  std::vector<DestinationFigures> figures(Policy policy) const;

 private:
  LaneTile& tile_;
  FiguresByLane figures_{};
  std::vector<std::uint64_t> link_changes_;
  std::vector<std::uint64_t> routed_changes_;
};

}  // namespace dvbench::rounds
