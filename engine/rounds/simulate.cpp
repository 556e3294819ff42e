#include "engine/rounds/simulate.h"

#include <utility>

#include "engine/rounds/job.h"

namespace dvbench {

RunResult run(const Scenario& scenario, const RunOptions& options, TableVisitor visitor) {
  Job job = Job::for_run(scenario, options, std::move(visitor));
  job.work();
  return job.run_result();
}

SweepResult sweep(const Network& network, std::vector<Event> failures, const RunOptions& options) {
  Job job = Job::for_sweep(Scenario(network), std::move(failures), options);
  job.work();
  return job.sweep_result();
}

SweepResult sweep_after(const Scenario& scenario, std::vector<Phase> failures,
                        const RunOptions& options) {
  Job job = Job::for_sweep_after(scenario, std::move(failures), options);
  job.work();
  return job.sweep_result();
}

std::vector<Event> link_failures(const Network& network) {
  std::vector<Event> failures;
  for (const Link& link : network.links()) {
    failures.push_back({EventKind::kFailLink, link.a, link.b});
  }
  return failures;
}

std::vector<Event> router_failures(const Network& network) {
  std::vector<Event> failures;
  for (RouterId router = 0; router < network.routers(); ++router) {
    failures.push_back({EventKind::kFailRouter, router});
  }
  return failures;
}

}  // namespace dvbench
