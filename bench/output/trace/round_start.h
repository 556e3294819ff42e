#pragma once

#include <vector>

#include "engine/rounds/stepper.h"

namespace dvbench::output {

// What routers held and were offered toward one destination, read before a round replaces it.
struct RoundStart {
  std::vector<Offer> offers;       // by arc
  std::vector<Route> routes;       // by router
  std::vector<RouteState> states;  // by router
};

// For each of the stepper's destinations.
inline std::vector<RoundStart> round_starts(const Stepper& stepper) {
  const Network& network = stepper.live().network();
  std::vector<RoundStart> starts;
  for (const RouterId destination : stepper.destinations()) {
    RoundStart& start = starts.emplace_back();
    for (ArcId arc = 0; arc < network.arc_count(); ++arc) {
      start.offers.push_back(stepper.offer(arc, destination));
    }
    for (RouterId router = 0; router < network.routers(); ++router) {
      start.routes.push_back(stepper.route(router, destination));
      start.states.push_back(stepper.state(router, destination));
    }
  }
  return starts;
}

}  // namespace dvbench::output
