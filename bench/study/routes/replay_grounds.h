#pragma once

// Why routers choose as they do, round by round.

#include <cstdint>
#include <optional>
#include <vector>

#include "bench/study/routes/replay.h"
#include "engine/rounds/offer.h"
#include "engine/rounds/options.h"

namespace dvbench::study {

// What a router's choice in the next round rests on, besides routes, link costs and the mask.
struct Grounds {
  RouteState state;
  std::vector<RouterId> unfeasible;  // the neighbours whose offers it may not take
  std::optional<RouterId> held;      // the one for whose offer its present route stands in

  bool operator==(const Grounds&) const = default;
};

struct TimedGrounds {
  double time = 0;
  RouterId router = kNoRouter;
  Grounds grounds;
};

struct ExplainedPhase {
  std::vector<TimedGrounds> changes;
  std::optional<std::uint64_t> until;  // the last round that was followed, if the phase went on
};

// Of one destination. A policy has no phases here if its mask explains every offer.
struct Explanation {
  std::vector<std::vector<ExplainedPhase>> by_policy;
};

// Gives destinations their explanation, worst first, until a fixed amount of work is done. Each is
// run again by itself under each of the replay's policies, since every router must be asked about
// every link in every round.
void explain_destinations(Replay& replay, RunOptions options);

}  // namespace dvbench::study
