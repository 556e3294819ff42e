#pragma once

#include <cstdint>
#include <vector>

#include "engine/network.h"
#include "engine/rip/figures.h"

namespace dvbench::rip {

// Finds the destinations that are counted to infinity: some one router takes, three times in a
// phase, a finite cost above its last finite one. Only those that worsen somewhere take memory.
class Counting {
 public:
  static constexpr std::size_t kMostBytesPerRoute = sizeof(Cost) + 1;

  Counting(RouterId routers, Cost infinity) : infinity_(infinity), histories_(routers) {}

  void cost_changed(RouterId router, RouterId destination, Cost before, Cost after);
  void finish_phase(PhaseFigures& figures);

 private:
  // One destination's, by router.
  struct History {
    std::vector<Cost> cost_when_lost;  // 0 if it has not been lost
    std::vector<std::uint8_t> rises;
    bool counted = false;
  };

  Cost infinity_;
  std::vector<History> histories_;
  std::vector<RouterId> counted_;
};

}  // namespace dvbench::rip
