#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "engine/live_network.h"
#include "engine/rounds/offer.h"
#include "engine/rounds/options.h"
#include "engine/route.h"
#include "engine/scenario.h"

namespace dvbench {

struct RouteChange {
  RouterId router = kNoRouter;
  RouterId destination = kNoRouter;
  Route route;  // the new one
};

// Runs the lane kernel one round at a time, with the tables open to view in between. It keeps all
// its destinations in memory at once, so on a large network give it only a few.
class Stepper {
 public:
  using RouteSource = std::function<Route(RouterId router, RouterId destination)>;

  // Stands before round 1 of the cold start, under the options' first policy. Counting rounds
  // against max_rounds is left to the caller. It keeps the scenario alive.
  // With `given`, routers start from those tables. A cost of at least infinity is no route, and a
  // next hop that is not a neighbour leaves only the cost.
  Stepper(const Scenario& scenario, const RunOptions& options, const RouteSource& given = {});
  ~Stepper();

  // Runs a round. Returns false if it ended the phase: no route changed, none is held, and a
  // loop-free policy had nothing left to do.
  bool step();
  // Applies the next phase's events, or returns false if there is none. The phase must have ended.
  bool next_phase();

  std::size_t phase() const;
  std::uint64_t round() const;  // rounds run in this phase
  Cost infinity() const;
  const LiveNetwork& live() const;
  // In rising order. The functions below take only these.
  const std::vector<RouterId>& destinations() const;

  Route route(RouterId router, RouterId destination) const;
  // What a loop-free policy keeps beside that route.
  RouteState state(RouterId router, RouterId destination) const;
  // What the owner of `arc` will get over it in the next round.
  Offer offer(ArcId arc, RouterId destination) const;
  // Those of the last round, by router and then destination.
  std::vector<RouteChange> changes() const;
  // Each cycle of next hops after the last round, from its lowest-numbered router.
  std::vector<std::vector<RouterId>> loops(RouterId destination) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace dvbench
