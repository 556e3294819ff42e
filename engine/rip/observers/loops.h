#pragma once

#include <cstdint>
#include <vector>

#include "engine/rip/figures.h"
#include "engine/rip/observers/timed_count.h"
#include "engine/rip/routes.h"

namespace dvbench::rip {

// Keeps the number of forwarding cycles toward each destination. A router has one next hop, so a
// change can only open the cycle through its old one and close a cycle through its new one.
class Loops {
 public:
  explicit Loops(const Routes& routes);

  void start_phase(Time now);
  // The table already holds `new_hop`, unless it is kNoRouter. Returns whether a cycle closed.
  bool next_hop_changed(Time now, RouterId router, RouterId destination, RouterId old_hop,
                        RouterId new_hop);
  void finish_phase(Time now, PhaseFigures& figures);

 private:
  bool leads_to(RouterId goal, RouterId start, RouterId destination) const;
  bool is_a_next_hop(RouterId router, RouterId destination) const;

  Routes routes_;
  std::vector<std::uint32_t> cycles_;
  std::vector<std::uint8_t> looped_in_phase_;
  TimedCount looping_;  // destinations that have a cycle
};

}  // namespace dvbench::rip
