#pragma once

// Every route change of a run, in order, from either model.

#include <vector>

#include "engine/rip/rip.h"
#include "engine/rounds/options.h"
#include "engine/route.h"
#include "engine/scenario.h"

namespace dvbench::report {

// The time of what a phase's events do at once, which is no route change.
inline constexpr double kPhaseStart = -1;

struct TimedRoute {
  double time = 0;  // the round, or the seconds since the phase's events
  RouterId router = kNoRouter;
  Route route;
};

struct RecordedPhase {
  std::vector<std::vector<TimedRoute>> toward;  // by destination
  std::uint64_t route_changes = 0;
};

// The phases that one policy began.
using Recording = std::vector<RecordedPhase>;

// Both take options with one policy and a stated infinity, and throw Error if the run is too long
// to keep.
Recording record_run(const Scenario& scenario, const RunOptions& options);
Recording record_run(const Scenario& scenario, const rip::Options& options);

}  // namespace dvbench::report
