#pragma once

#include <cstdint>
#include <vector>

#include "engine/control.h"
#include "engine/rip/figures.h"
#include "engine/rip/observers/route_set.h"
#include "engine/rip/observers/timed_count.h"
#include "engine/rip/routes.h"

namespace dvbench::rip {

// Sums the time for which routers have no route to destinations that they could reach, by a live
// path cheaper than infinity.
class Outage {
 public:
  explicit Outage(const Routes& routes);

  // Call it once the network has changed, before any router has reacted.
  void start_phase(Time now, const Control* control);
  void routes_changed(Time now, RouterId router, const Changes& changes);
  void finish_phase(Time now, PhaseFigures& figures);

  const RouteSet& reachable() const { return reachable_; }
  // The share of the reachable routes that routers have.
  double coverage() const;

 private:
  void mark_part(const std::vector<RouterId>& part);
  void mark_by_search(const std::vector<RouterId>& part, const Control* control);
  void find_reachable(const Control* control);

  Routes routes_;
  RouteSet reachable_;
  std::uint64_t connected_routes_ = 0;
  std::uint64_t reachable_routes_ = 0;
  TimedCount missing_;
};

}  // namespace dvbench::rip
