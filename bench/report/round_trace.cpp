#include "bench/report/round_trace.h"

namespace dvbench::report {
namespace {

// Returns whether the phase ended.
bool trace_phase(Stepper& stepper, std::uint32_t max_rounds, TraceWriter& writer,
                 const std::ostream& out) {
  std::uint64_t last_change = 0;
  bool busy = true;
  while (busy && stepper.round() <= max_rounds && out) {
    writer.before_round(stepper);
    busy = stepper.step();
    const std::vector<RouteChange> changes = stepper.changes();
    if (!changes.empty()) last_change = stepper.round();
    writer.after_round(stepper, changes);
  }
  writer.end_phase(last_change, !busy);
  return !busy;
}

}  // namespace

std::vector<UnconvergedPhase> trace_rounds(const Scenario& scenario, const RunOptions& options,
                                           TraceWriter& writer, const std::ostream& out) {
  std::vector<UnconvergedPhase> unconverged;
  for (const Policy policy : options.policies) {
    RunOptions single = options;
    single.policies = {policy};
    Stepper stepper(scenario, single);
    bool converged = true;
    do {
      writer.start_phase(stepper, policy);
      converged = trace_phase(stepper, options.max_rounds, writer, out);
    } while (converged && stepper.next_phase());
    if (!converged) unconverged.push_back({policy, stepper.phase()});
  }
  writer.finish();
  return unconverged;
}

}  // namespace dvbench::report
