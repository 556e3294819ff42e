#pragma once

#include <functional>
#include <vector>

#include "engine/control.h"
#include "engine/rip/figures.h"
#include "engine/rip/observers/counting.h"
#include "engine/rip/observers/delivery.h"
#include "engine/rip/observers/loops.h"
#include "engine/rip/observers/outage.h"
#include "engine/rip/observers/settling.h"
#include "engine/rip/routes.h"

namespace dvbench::rip {

struct RouteChange {
  Time time{0};  // since the phase's events
  RouterId router = kNoRouter;
  RouterId destination = kNoRouter;
  Route before;
  Route after;
  bool closes_loop = false;
};

// Watches every table from outside and draws up a phase's figures. No router hears from it.
class Judge {
 public:
  using Watcher = std::function<void(const RouteChange&)>;

  // The watcher may be empty.
  Judge(const Routes& routes, Watcher watcher, const Control* control);

  // Call it first in each phase but the cold start.
  void before_events() { delivery_.before_events(has_risen_); }
  // Call it before the router forgets its table.
  void router_stops(Time now, RouterId router);
  // Call it once the network has changed, before any router has reacted. The first call of a phase
  // starts the phase.
  void network_changed(Time now);
  void routes_changed(Time now, RouterId router, const Changes& changes);

  bool tables_right() { return settling_.tables_right(); }
  void mark_settled();
  double coverage() const { return outage_.coverage(); }
  // All but the ending and the traffic.
  PhaseFigures finish_phase(Time now);

 private:
  // Returns whether the change closed a loop.
  bool examine(Time now, RouterId router, const ChangeBlock& block, std::uint32_t lane);
  void add_to_series(Time now, std::uint64_t changes);
  void sum_routes();

  Routes routes_;
  Watcher watcher_;
  const Control* control_;
  Settling settling_;
  Loops loops_;
  Counting counting_;
  Outage outage_;
  Delivery delivery_;
  // While a destination's costs only fall, each hop toward it is downhill, so it can neither loop
  // nor count. Changes are examined one by one only for the other destinations, marked here.
  std::vector<LaneMask> has_risen_;
  PhaseFigures figures_;
  Time start_{0};
  bool in_phase_ = false;
  bool settled_ = false;
};

}  // namespace dvbench::rip
