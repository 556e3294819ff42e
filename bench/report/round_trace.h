#pragma once

// Shows the round model a round at a time, as the engine runs it.

#include <memory>
#include <ostream>
#include <vector>

#include "bench/report/page.h"
#include "bench/report/result.h"
#include "engine/rounds/stepper.h"

namespace dvbench::report {

// One way of showing a trace. The calls come in the order in which they are listed.
class TraceWriter {
 public:
  virtual ~TraceWriter() = default;

  virtual void start_phase(const Stepper& /*stepper*/, Policy /*policy*/) {}
  virtual void before_round(const Stepper& /*stepper*/) {}
  virtual void after_round(const Stepper& stepper, const std::vector<RouteChange>& changes) = 0;
  // `rounds` is the last in which a route changed.
  virtual void end_phase(std::uint64_t /*rounds*/, bool /*converged*/) {}
  virtual void finish() {}
};

// Each takes the names and events from `result`, which must outlive it.
// Every router's distance table in every round.
std::unique_ptr<TraceWriter> table_trace(Page& page, const Result& result);
// A line a round, for a stepper with one destination.
std::unique_ptr<TraceWriter> line_trace(Page& page, const Result& result);
// A row for each changed route.
std::unique_ptr<TraceWriter> csv_trace(std::ostream& out, const Result& result);
// An object for each round, as the member "rounds" of a document that the caller has opened.
std::unique_ptr<TraceWriter> json_trace(std::ostream& out, const Result& result);

struct UnconvergedPhase {
  Policy policy;
  std::size_t phase;
};

// Runs every phase under each policy in turn, or until `out` fails. Returns the phases that were
// given up at max_rounds.
std::vector<UnconvergedPhase> trace_rounds(const Scenario& scenario, const RunOptions& options,
                                           TraceWriter& writer, const std::ostream& out);

}  // namespace dvbench::report
