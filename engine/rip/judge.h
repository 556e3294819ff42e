#pragma once

#include <functional>
#include <vector>

#include "engine/control.h"
#include "engine/rip/counting.h"
#include "engine/rip/figures.h"
#include "engine/rip/loops.h"
#include "engine/rip/outage.h"
#include "engine/rip/routes.h"
#include "engine/rip/settling.h"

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
  void examine(Time now, RouterId router, const ChangeBlock& block, std::uint32_t lane);
  void sum_routes();

  Routes routes_;
  Watcher watcher_;
  const Control* control_;
  Settling settling_;
  Loops loops_;
  Counting counting_;
  Outage outage_;
  // While a destination's costs only fall, each hop toward it is downhill, so it can neither loop
  // nor count. Changes are examined one by one only for the other destinations, marked here.
  std::vector<LaneMask> troubled_;
  PhaseFigures figures_;
  Time start_{0};
  bool in_phase_ = false;
  bool settled_ = false;
};

}  // namespace dvbench::rip
