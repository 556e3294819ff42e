#pragma once

#include <cstdint>
#include <vector>

#include "engine/control.h"
#include "engine/rip/figures.h"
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

  // The share of the reachable routes that routers have.
  double coverage() const;

 private:
  LaneMask* reachable_from(RouterId router) { return &reachable_[std::size_t{router} * blocks_]; }
  void mark_part(const std::vector<RouterId>& part);
  void mark_by_search(const std::vector<RouterId>& part, const Control* control);
  void find_reachable(const Control* control);
  void advance(Time now);

  Routes routes_;
  std::uint32_t blocks_;
  std::vector<LaneMask> reachable_;
  std::uint64_t connected_routes_ = 0;
  std::uint64_t reachable_routes_ = 0;
  std::uint64_t missing_ = 0;
  Time counted_until_{0};
  double seconds_ = 0;
};

}  // namespace dvbench::rip
