#pragma once

#include <vector>

#include "engine/live_network.h"
#include "engine/rip/router.h"
#include "engine/route.h"

namespace dvbench::rip {

// A read-only view of every simulated router's table. A router's ports are its arcs, in order.
class Routes {
 public:
  Routes(const LiveNetwork& live, const std::vector<Router>& routers, Cost infinity)
      : live_(&live), routers_(&routers), infinity_(infinity) {}

  const LiveNetwork& live() const { return *live_; }
  const Network& network() const { return live_->network(); }
  Cost infinity() const { return infinity_; }
  const Table& table(RouterId router) const { return (*routers_)[router].table(); }

  // Infinity where there is no route.
  Cost cost(RouterId router, RouterId destination) const { return table(router).cost(destination); }
  // kNoRouter where there is none.
  RouterId next_hop(RouterId router, RouterId destination) const {
    return neighbour(router, table(router).port(destination));
  }
  Route route(RouterId router, RouterId destination) const {
    return {cost(router, destination), next_hop(router, destination)};
  }
  // Every router's route to one destination.
  std::vector<Route> toward(RouterId destination) const {
    std::vector<Route> routes(network().routers());
    for (RouterId router = 0; router < routes.size(); ++router) {
      routes[router] = route(router, destination);
    }
    return routes;
  }

  RouterId neighbour(RouterId router, Port port) const {
    return port == kNoPort ? kNoRouter : network().neighbour(arc_of(network(), router, port));
  }

  static ArcId arc_of(const Network& network, RouterId router, Port port) {
    return network.arcs(router).first + port;
  }
  static Port port_of(const Network& network, RouterId router, ArcId arc) {
    return static_cast<Port>(arc - network.arcs(router).first);
  }

 private:
  const LiveNetwork* live_;
  const std::vector<Router>* routers_;
  Cost infinity_;
};

}  // namespace dvbench::rip
