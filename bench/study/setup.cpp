#include "bench/study/setup.h"

#include <algorithm>
#include <utility>

#include "bench/study/events.h"
#include "bench/study/spec/forms.h"
#include "engine/random.h"

namespace dvbench::study {
namespace {

// RIP's timers at 60 times the speed. The delay stands for a hop between processes, and no two
// real packets arrive at once.
rip::Options live_defaults(std::optional<rip::Time> given_period) {
  using namespace std::chrono_literals;
  const rip::Time period = given_period.value_or(500ms);
  return {.timers = {.period = period, .timeout = 6 * period, .garbage = 4 * period},
          .delay = 200us,
          .spacing = 1us,
          .detection = rip::Detection::kTimeout,
          .trials = 40};
}

RunOptions round_options_of(const Spec& spec, const Network& network, const Context& context) {
  const RoundsSpec& given = spec.rounds;
  RunOptions options;
  options.ties = given.ties.value_or(options.ties);
  options.timeout_rounds = given.timeout_rounds.value_or(options.timeout_rounds);
  options.max_rounds = given.max_rounds.value_or(options.max_rounds);
  options.kernel = given.kernel.value_or(options.kernel);
  options.narrow_tiles = given.narrow_tiles;
  options.by_destination = spec.wanted.by_destination;
  if (given.destinations && *given.destinations < network.routers()) {
    options.destinations =
        Random(seed_of(spec), Stream::kDestinations).sample(network.routers(), *given.destinations);
  }
  if (context.owns_process) {
    // Names and the program itself count too, and threads and writers will touch a little more.
    constexpr std::uint64_t kStillToTouch = 3'000'000;
    const std::uint64_t resident = resident_memory();
    options.other_memory = kStillToTouch + resident - std::min(resident, network.bytes());
  }
  return options;
}

std::vector<Policy> policies_of(const Spec& spec, const Topology& topology) {
  if (!spec.policies.empty()) return spec.policies;
  if (compares_policies(spec.kind)) return {kPolicies.begin(), kPolicies.end()};
  return {topology.policy.value_or(Policy::kPoisonReverse)};
}

}  // namespace

rip::Options rip_options_of(const Spec& spec) {
  const RipSpec& given = spec.rip;
  rip::Options options = spec.kind == Kind::kLive ? live_defaults(given.period) : rip::Options();
  rip::Timers& timers = options.timers;
  timers.period = given.period.value_or(timers.period);
  timers.timeout = given.timeout.value_or(timers.timeout);
  timers.garbage = given.garbage.value_or(timers.garbage);
  timers.hold_down = given.hold_down.value_or(timers.hold_down);
  timers.triggered = !given.no_triggered;
  options.delay = given.delay.value_or(options.delay);
  options.spacing = given.spacing.value_or(options.spacing);
  options.loss = given.loss.value_or(options.loss);
  options.stepped = given.stepped;
  options.detection = given.detect.value_or(options.detection);
  options.until = given.until;
  options.run_for = given.run_for.value_or(options.run_for);
  options.trials = given.trials.value_or(options.trials);
  options.seed = seed_of(spec);
  return options;
}

FileRoles files_of(const Spec& spec) {
  FileRoles files;
  files.reads(spec.network.input.value_or(""), "‹input›");
  for (const auto& [text, is_file] : spec.events.phases) {
    if (is_file) files.reads(text, "‹events›");
  }
  for (const auto& [text, is_file] : spec.events.failures) {
    if (is_file) files.reads(text, "‹failures›");
  }
  files.writes(spec.resources.checkpoint.value_or(""), "‹checkpoint›");
  return files;
}

Result begin_result(const Spec& spec, const Context& context) {
  static const Machine machine = this_machine();
  if (context.one_of_many) return {.spec = spec, .model = model_of(spec)};
  Result result{.spec = recorded_part(spec), .machine = machine, .model = model_of(spec)};
  // Their file is not recorded, but the kernel that they need is, so that the work is comparable.
  if (spec.wanted.by_destination) result.spec.rounds.kernel = Kernel::kLanes;
  if (!context.arguments) {
    result.command = command_of(result.spec);
    return result;
  }
  result.command =
      command_of({.kind = spec.kind,
                  .events = {.phases = spec.events.phases, .failures = spec.events.failures}});
  result.command.insert(result.command.begin() + 1, context.arguments->begin(),
                        context.arguments->end());
  if (spec.wanted.by_destination)
    result.command.insert(result.command.end(), {"--kernel", "lanes"});
  return result;
}

Setup prepare(const Spec& spec, LoadedNetwork network, const Context& context) {
  Topology& topology = network.topology;
  if (spec.kind == Kind::kSweep && !std::exchange(topology.phases, {}).empty()) {
    context.note("a sweep leaves out the file's own events");
  }
  ResolvedEvents events = resolve_events(spec, topology, context);
  Spec resolved = spec;
  resolved.events = std::move(events.plan);
  Scenario scenario(std::move(topology.network), std::move(events.phases));

  Result result = begin_result(resolved, context);
  result.network = std::move(network.summary);
  result.names = topology.names;
  result.phases = scenario.phases();
  result.policies = policies_of(spec, topology);
  const std::uint64_t memory = memory_limit(spec, context);
  const unsigned threads =
      spec.resources.threads ? *spec.resources.threads : executor_of(context).threads();
  const auto with_shared_options = [&](auto options) {
    options.policies = result.policies;
    options.infinity = spec.infinity;
    options.threads = threads;
    options.isa = spec.resources.isa;
    options.max_memory = memory;
    options.control = context.control;
    return options;
  };
  result.round_options = with_shared_options(round_options_of(spec, scenario.network(), context));
  result.rip_options = with_shared_options(rip_options_of(spec));
  return {std::move(topology), std::move(scenario), std::move(events.failures), std::move(result),
          std::move(events.written)};
}

}  // namespace dvbench::study
