#include "bench/cli/study.h"

#include <algorithm>
#include <utility>

#include "bench/cli/event_options.h"
#include "bench/cli/machine.h"

namespace dvbench::cli {

LoadedNetwork StudyOptions::load(const Invocation& invocation) const {
  return network.load(invocation.options, resources.max_memory.value_or(invocation.crew.memory()));
}

Study StudyOptions::prepare(const Invocation& invocation, LoadedNetwork loaded,
                            std::vector<Phase> phases, bool all_policies) const {
  Topology& topology = loaded.topology;
  report::Result result{.command = {std::string(invocation.name)},
                        .machine = this_machine(),
                        .seed = network.seed(),
                        .network = std::move(loaded.summary)};
  for (const auto& words : {invocation.options.recorded(), event_arguments(phases, topology)}) {
    result.command.insert(result.command.end(), words.begin(), words.end());
  }
  result.names = std::move(topology.names);
  Scenario scenario(std::move(topology.network), std::move(phases));
  result.phases = scenario.phases();

  std::vector<Policy> policies = protocol.policies;
  if (policies.empty() && all_policies) policies.assign(kPolicies.begin(), kPolicies.end());
  if (policies.empty()) policies.push_back(topology.policy.value_or(Policy::kPoisonReverse));
  return {std::move(topology), std::move(scenario), std::move(policies),
          resources.max_memory.value_or(invocation.crew.memory()), std::move(result)};
}

RunOptions StudyOptions::run_options(const RoundOptions& rounds, const Study& study) const {
  RunOptions options = rounds.resolve(protocol, study.scenario.network().routers(), network.seed());
  options.policies = study.policies;
  options.threads = resources.threads;
  options.max_memory = study.memory;
  // Names and the program itself count too, and threads and writers will touch a little more.
  constexpr std::uint64_t kStillToTouch = 3'000'000;
  const std::uint64_t resident = resident_memory();
  options.other_memory =
      kStillToTouch + resident - std::min(resident, study.scenario.network().bytes());
  return options;
}

}  // namespace dvbench::cli
