#include "engine/rip/simulation/checks.h"

#include <fmt/core.h>

#include <string>

#include "engine/error.h"
#include "engine/infinity.h"
#include "engine/rip/blocks.h"

namespace dvbench::rip {
namespace {

constexpr Time kMostSpacing{10};

void check_options(const Options& options) {
  if (options.policies.empty()) throw Error("no policy was given; name at least one");
  for (const Policy policy : options.policies) check_policy(policy);
  check_timers(options.timers);
  check_time("the delay", options.delay, Time(0));
  // Messages wait their turn, so with more they would be sent faster than they arrive.
  if (options.spacing < Time(0) || options.spacing > kMostSpacing) {
    throw Error(fmt::format(
        "the spacing must be from 0 to {} s; it only breaks ties, and ‹delay› slows links",
        to_seconds(kMostSpacing)));
  }
  check_time("the least time for a phase", options.run_for, Time(0));
  if (options.until) check_time("the time limit for a phase", *options.until, Time(0));
  if (!(options.loss >= 0 && options.loss < 1)) {
    throw Error(fmt::format("the loss must be at least 0 and below 1, not {}; write 5% as 0.05",
                            options.loss));
  }
  if (options.infinity) check_infinity(*options.infinity);
  if (options.trials < 1 || options.trials > kMaxTrials) {
    throw Error(fmt::format("trials must be from 1 to {}, not {}", kMaxTrials, options.trials));
  }
}

// `latest` is the latest time that an earlier phase states.
void check_phase(const Phase& phase, const std::string& name, double latest, bool stepped) {
  for (const Event& event : phase.events) {
    if (!stepped && is_step(event)) {
      throw Error(fmt::format("{}: `{}` steps the routers by hand; add ‹stepped›", name,
                              name_of(event.kind)));
    }
  }
  if (!phase.at_seconds) return;
  if (stepped) throw Error(fmt::format("{}: ‹stepped› has no clock; take out `at`", name));
  check_time("the start of " + name, from_seconds(*phase.at_seconds), Time(0));
  if (*phase.at_seconds < latest) {
    throw Error(fmt::format(
        "{} is at {} s, before an earlier one at {} s; times count from the cold start, so give "
        "the phases in order",
        name, *phase.at_seconds, latest));
  }
}

void check_degrees(const Network& network) {
  for (RouterId router = 0; router < network.routers(); ++router) {
    if (network.arcs(router).size() >= kNoPort) {
      throw Error(fmt::format(
          "router {} has {} links, and the RIP model allows {}; use ‹model=rounds› instead", router,
          network.arcs(router).size(), kNoPort - 1));
    }
  }
}

}  // namespace

void check_input(const Scenario& scenario, std::span<const Phase> failures,
                 const Options& options) {
  check_options(options);
  double latest = 0;
  for (std::size_t index = 0; index < scenario.phases().size(); ++index) {
    const Phase& phase = scenario.phases()[index];
    check_phase(phase, fmt::format("phase {}", index), latest, options.stepped);
    latest = phase.at_seconds.value_or(latest);
  }
  for (std::size_t index = 0; index < failures.size(); ++index) {
    check_phase(failures[index], fmt::format("failure {}", index + 1), latest, options.stepped);
  }
  check_degrees(scenario.network());
}

}  // namespace dvbench::rip
