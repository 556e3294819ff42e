#pragma once

#include <cstdint>
#include <vector>

#include "engine/live_network.h"
#include "engine/rip/blocks.h"

namespace dvbench::live {

// The tables of real routers as they have reported them, compared with Dijkstra's.
class ReportedTables {
 public:
  // The network must outlive it.
  ReportedTables(const LiveNetwork& live, Cost infinity);

  // Routers that are now down forget their routes.
  void network_changed();
  void set(RouterId router, RouterId destination, Cost cost, rip::Port port);

  // Whether every cost is the shortest and every next hop is on a shortest live path.
  bool right() const { return wrong_ == 0; }
  std::uint64_t reachable() const;
  std::uint64_t cost_sum() const;

 private:
  struct Route {
    Cost cost;
    Cost shortest = 0;
    rip::Port port = rip::kNoPort;
  };

  Route& route(RouterId router, RouterId destination);
  bool is_right(RouterId router, RouterId destination);

  const LiveNetwork* live_;
  Cost infinity_;
  std::vector<Route> routes_;
  std::uint64_t wrong_ = 0;
};

}  // namespace dvbench::live
