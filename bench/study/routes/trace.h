#pragma once

// A study that is watched as it runs: a round at a time, or a route change at a time.

#include <optional>
#include <vector>

#include "bench/study/setup.h"
#include "engine/rip/rip.h"
#include "engine/rounds/stepper.h"

namespace dvbench::study {

// The calls come in the order in which they are listed.
class RoundTracer {
 public:
  virtual ~RoundTracer() = default;

  virtual void start_phase(const Stepper& /*stepper*/, Policy /*policy*/) {}
  virtual void before_round(const Stepper& /*stepper*/) {}
  virtual void after_round(const Stepper& stepper, const std::vector<RouteChange>& changes) = 0;
  // `rounds` is the last in which a route changed.
  virtual void end_phase(std::uint64_t /*rounds*/, bool /*converged*/) {}
  virtual void finish() {}
};

class RipTracer {
 public:
  // A change, with its circumstances.
  struct Line {
    Policy policy;
    std::size_t phase;
    const rip::RouteChange& change;
    std::optional<Event> step;   // in a stepped run, the event that caused it
    std::vector<RouterId> loop;  // the one that it closed, if any
  };

  virtual ~RipTracer() = default;
  virtual void start_phase(Policy /*policy*/, std::size_t /*phase*/) {}
  virtual void step(const Event& /*event*/) {}
  virtual void change(const Line& line) = 0;
  virtual void end_phase(const rip::PhaseFigures& /*figures*/, const rip::Routes& /*routes*/) {}
  virtual void finish() {}
};

class Trace {
 public:
  // Takes a spec of Kind::kTrace. Throws Error.
  explicit Trace(const Spec& spec, const Context& context = {});

  // Its settings and, after follow(), the phases that were given up.
  const Result& result() const { return setup_.result; }
  // The only one whose routes are shown, if any.
  std::optional<RouterId> destination() const { return destination_; }

  // Runs every phase under each policy in turn. The tracer must be of the result's model.
  // The round model stops early once `wanted` gives false.
  void follow(RoundTracer& tracer, const std::function<bool()>& wanted);
  void follow(RipTracer& tracer);

 private:
  Setup setup_;
  std::optional<RouterId> destination_;
};

}  // namespace dvbench::study
