#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/rip/figures.h"
#include "engine/rip/observers/route_set.h"
#include "engine/rip/observers/timed_count.h"
#include "engine/rip/routes.h"

namespace dvbench::rip {

// Measures what a failure costs: how long packets would not arrive, and which routes are gone.
//
// A route delivers when its link is live and its next hop's route delivers. That is kept as a bit
// for each route, so nothing is ever walked. When a bit flips, so do those of the routers upstream,
// whose packets pass through this one.
class Delivery {
 public:
  explicit Delivery(const Routes& routes) : routes_(routes) {}

  // Call it before the events of each phase but the cold start, in which it measures nothing.
  // Every route is known to deliver, except toward the destinations in `doubtful`.
  void before_events(std::span<const LaneMask> doubtful);
  bool measuring() const { return !delivered_.empty(); }

  // `reachable` is the routes that count: those with a live path cheaper than infinity.
  void network_changed(Time now, const RouteSet& reachable);
  // `looping` is the lanes whose new next hop closes a cycle.
  void routes_changed(Time now, RouterId router, const ChangeBlock& change, unsigned looping,
                      const RouteSet& reachable);
  void finish_phase(Time now, PhaseFigures& figures);

 private:
  struct Flip {
    RouterId router;
    unsigned lanes;
  };

  void start_measuring(std::span<const LaneMask> doubtful);
  void follow_link(ArcId arc);
  unsigned delivered_over(ArcId arc, std::uint32_t block) const;
  template <typename OnFlip>
  void flip_upstream(Flip first, std::uint32_t block, const OnFlip& on_flip);
  std::uint64_t count_cut_off() const;

  Routes routes_;
  RouteSet delivered_;  // always has each router's route to itself
  RouteSet had_next_hop_;
  std::vector<std::uint8_t> was_live_;  // by arc, as `delivered_` has it
  std::vector<Flip> pending_;
  TimedCount undelivered_;
};

}  // namespace dvbench::rip
