#pragma once

// Every route change of a run, in order, from either model.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/policy.h"
#include "engine/route.h"
#include "engine/scenario.h"
#include "generators/topology.h"

namespace dvbench::study {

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

struct Explanation;  // see replay_grounds.h

struct ReplayedDestination {
  RouterId router = kNoRouter;
  std::shared_ptr<const Explanation> explanation;  // only the worst have one
};

struct Replay {
  std::string omitted;  // why there is none; the rest is then empty
  std::optional<Scenario> scenario;
  RouterNames names;
  std::vector<std::optional<Position>> positions;
  std::vector<Recording> recordings;  // by policy; in the RIP model, of the first trial
  std::vector<Policy> policies;
  // Those toward which a route changed: the worst of all, the worst of each phase, then the others.
  std::vector<ReplayedDestination> destinations;
};

struct Setup;

// Throws Error, with the reason, if a network is too large to draw.
void check_drawable(std::uint64_t routers, std::uint64_t links);

// Simulates again, at the result's infinity. A run that is too large to keep is omitted.
Replay record_replay(const Setup& setup);

}  // namespace dvbench::study
