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
#include <optional>
#include <vector>

#include "engine/control.h"
#include "engine/policy.h"
#include "engine/rip/figures.h"
#include "engine/rip/judge.h"
#include "engine/rip/protocol.h"
#include "engine/rip/routes.h"
#include "engine/scenario.h"

namespace dvbench::rip {

// How the ends of a link learn that it, or the router across it, has failed.
enum class Detection : std::uint8_t {
  kLink,     // at once
  kTimeout,  // only from silence
};

// Whether the router at the start of an arc takes its link to be up.
inline bool seems_up(const LiveNetwork& live, ArcId arc, Detection detection) {
  return detection == Detection::kLink ? live.live(arc) : live.exists(arc);
}

// When the phase after `phase` must start, or kNever if it waits for this one to settle. The cold
// start was at `origin`. A time that passed while an earlier phase was settling becomes `now`.
Time next_phase_time(const Scenario& scenario, std::size_t phase, Time origin, Time now);

struct Options {
  std::vector<Policy> policies{Policy::kPoisonReverse};
  std::optional<Cost> infinity;  // automatic if absent
  Timers timers;
  Time delay = std::chrono::milliseconds(10);
  double loss = 0;  // each packet's chance
  Detection detection = Detection::kLink;
  std::optional<Time> until;  // how long a phase may take to settle; infinity × timeout if absent
  Time run_for{0};            // how long a phase lasts at least
  // The clock stands still, and routers send only at `send` events.
  bool stepped = false;

  std::uint64_t seed = 1;  // of the first trial; the others count on from it
  std::uint32_t trials = 1;

  unsigned threads = 0;                     // 0 for all cores; each trial runs on one
  std::optional<Isa> isa;                   // the fastest if absent
  std::optional<std::uint64_t> max_memory;  // in bytes
  Control* control = nullptr;
};

// Which simulation, and where in it, a hook is called from.
struct Place {
  std::size_t run = 0;  // by Options::policies
  std::uint32_t trial = 0;
  std::size_t phase = 0;
};

// Any may be empty. Simulations call them from their own threads, perhaps at the same time.
struct Hooks {
  std::function<void(const Place&, const Event&)> before_event;
  // Slows a simulation, which otherwise passes over most changes sixteen at a time.
  std::function<void(const Place&, const RouteChange&, const Routes&)> on_change;
  std::function<void(const Place&, const Routes&)> on_settling;
  std::function<void(const Place&, const PhaseFigures&, const Routes&)> after_phase;
};

struct Trial {
  std::uint64_t seed = 0;
  std::vector<PhaseFigures> phases;  // none follows an unsettled one
  double seconds = 0;                // real ones
};

struct Run {
  Policy policy = Policy::kPoisonReverse;
  std::vector<Trial> trials;
};

struct Result {
  Cost infinity = 0;
  Time until{0};
  Isa isa = Isa::kPortable;
  unsigned threads = 0;  // simulations that ran at once
  std::vector<Run> runs;
};

// The bytes that one simulation can come to need.
std::uint64_t memory_need(const Scenario& scenario, const Options& options);

// Runs each trial of each policy, as many at once as threads and memory allow. The figures depend
// on neither. Throws Error before any long work if the options or events are wrong or one
// simulation would not fit, and Interrupted if it is stopped.
Result simulate(const Scenario& scenario, const Options& options, const Hooks& hooks = {});

}  // namespace dvbench::rip
