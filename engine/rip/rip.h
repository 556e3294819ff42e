#pragma once

// The RIP model: a Router for each node, on a virtual clock, over links that delay and lose
// packets. docs/rip.md defines it and its figures.
//
//   rip::Options options;
//   options.loss = 0.05;
//   const rip::Result result = rip::simulate(scenario, options);
//   result.runs[0].trials[0].phases.back().converge_seconds;

#include <cstdint>
#include <functional>

#include "engine/rip/observers/judge.h"
#include "engine/rip/options.h"
#include "engine/rip/results.h"
#include "engine/rip/routes.h"
#include "engine/scenario.h"

namespace dvbench::rip {

// Whether the router at the start of an arc takes its link to be up.
inline bool seems_up(const LiveNetwork& live, ArcId arc, Detection detection) {
  return detection == Detection::kLink ? live.live(arc) : live.exists(arc);
}

// When the phase after `phase` must start, or kNever if it waits for this one to settle. The cold
// start was at `origin`. A time that passed while an earlier phase was settling becomes `now`.
Time next_phase_time(const Scenario& scenario, std::size_t phase, Time origin, Time now);

// Which simulation, and where in it, a hook is called from.
struct PhaseId {
  std::size_t run = 0;  // by Options::policies
  std::uint32_t trial = 0;
  std::size_t phase = 0;
  std::size_t failure = 0;  // in a sweep, once `phase` is past the scenario's own
};
using Place = PhaseId;  // its name in API 1.0

// Any may be empty. Simulations call them from their own threads, perhaps at the same time.
struct Hooks {
  std::function<void(const PhaseId&)> before_phase;
  std::function<void(const PhaseId&, const Event&)> before_event;
  // Slows a simulation, which otherwise passes over most changes sixteen at a time.
  std::function<void(const PhaseId&, const RouteChange&, const Routes&)> on_change;
  std::function<void(const PhaseId&, const Routes&)> on_settling;
  std::function<void(const PhaseId&, const PhaseFigures&, const Routes&)> after_phase;
};

// The bytes that a run can come to need, with one simulation at a time.
std::uint64_t memory_need(const Scenario& scenario, const Options& options);

// Throws Error if the options or events are wrong, or the run would not fit its memory.
void check(const Scenario& scenario, const Options& options);

// Runs each trial of each policy, as many at once as threads and memory allow. The figures depend
// on neither. Calls check() first, and throws Interrupted if it is stopped.
Result simulate(const Scenario& scenario, const Options& options, const Hooks& hooks = {});

}  // namespace dvbench::rip
