#include "engine/rip/observers/loops.h"

#include <algorithm>
#include <bit>

namespace dvbench::rip {

Loops::Loops(const Routes& routes)
    : routes_(routes),
      cycles_(routes.network().routers(), 0),
      looped_in_phase_(routes.network().routers(), 0) {}

void Loops::start_phase(Time now) {
  looping_.restart(now);
  std::ranges::transform(cycles_, looped_in_phase_.begin(),
                         [](std::uint32_t cycles) { return cycles != 0; });
}

bool Loops::next_hop_changed(Time now, RouterId router, RouterId destination, RouterId old_hop,
                             RouterId new_hop) {
  std::uint32_t& cycles = cycles_[destination];
  if (old_hop == new_hop || (cycles == 0 && new_hop == kNoRouter)) return false;
  if (!is_a_next_hop(router, destination)) return false;
  const bool opened = cycles != 0 && leads_to(router, old_hop, destination);
  const bool closed = leads_to(router, new_hop, destination);
  if (opened == closed) return closed;
  looping_.advance(now);
  if (closed) {
    looping_.count += cycles++ == 0 ? 1 : 0;
    looped_in_phase_[destination] = 1;
  } else {
    looping_.count -= --cycles == 0 ? 1 : 0;
  }
  return closed;
}

void Loops::finish_phase(Time now, PhaseFigures& figures) {
  looping_.advance(now);
  figures.loop_seconds = looping_.seconds;
  figures.looped_destinations = static_cast<std::uint64_t>(std::ranges::count(looped_in_phase_, 1));
}

// The walk may fall into some other cycle, which Brent's method notices without marking routers.
bool Loops::leads_to(RouterId goal, RouterId start, RouterId destination) const {
  RouterId milestone = kNoRouter;
  RouterId router = start;
  for (std::uint32_t steps = 1; router != kNoRouter && router != milestone; ++steps) {
    if (router == goal) return true;
    if (std::has_single_bit(steps)) milestone = router;
    router = routes_.next_hop(router, destination);
  }
  return false;
}

// A look at the neighbours is much cheaper than a walk. A hub's are too many for that to hold.
bool Loops::is_a_next_hop(RouterId router, RouterId destination) const {
  constexpr std::uint32_t kFewNeighbours = 8;
  const ArcRange arcs = routes_.network().arcs(router);
  if (arcs.size() > kFewNeighbours) return true;
  for (const ArcId arc : arcs) {
    if (routes_.next_hop(routes_.network().neighbour(arc), destination) == router) return true;
  }
  return false;
}

}  // namespace dvbench::rip
