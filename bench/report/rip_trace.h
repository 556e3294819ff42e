#pragma once

// Shows the RIP model a route change at a time.

#include <memory>
#include <optional>
#include <ostream>

#include "bench/report/page.h"
#include "bench/report/result.h"
#include "engine/rip/rip.h"

namespace dvbench::report {

// One way of showing a trace.
class RipTraceWriter {
 public:
  // A change, with its circumstances.
  struct Line {
    Policy policy;
    std::size_t phase;
    const rip::RouteChange& change;
    std::optional<Event> step;   // in a stepped run, the event that caused it
    std::vector<RouterId> loop;  // the one that it closed, if any
  };

  virtual ~RipTraceWriter() = default;
  virtual void start_phase(Policy /*policy*/, std::size_t /*phase*/) {}
  virtual void step(const Event& /*event*/) {}
  virtual void change(const Line& line) = 0;
  virtual void end_phase(const rip::PhaseFigures& /*figures*/, const rip::Routes& /*routes*/) {}
  virtual void finish() {}
};

// Each takes the names and events from `result`, which must outlive it.
// A line a change and, for a small network, the tables after each phase.
std::unique_ptr<RipTraceWriter> rip_text_trace(Page& page, const Result& result,
                                               std::optional<RouterId> destination);
std::unique_ptr<RipTraceWriter> rip_csv_trace(std::ostream& out, const Result& result);
// The member "changes" of a document that the caller has opened.
std::unique_ptr<RipTraceWriter> rip_json_trace(std::ostream& out, const Result& result);

// Runs each policy in turn. With a destination, only the routes to it are shown.
rip::Result trace_rip(const Scenario& scenario, rip::Options options,
                      std::optional<RouterId> destination, RipTraceWriter& writer);

}  // namespace dvbench::report
