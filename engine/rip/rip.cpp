#include "engine/rip/rip.h"

#include <fmt/core.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cmath>

#include "engine/error.h"
#include "engine/infinity.h"
#include "engine/rip/simulation.h"
#include "engine/rip/table_memory.h"
#include "engine/stopwatch.h"
#include "engine/units.h"

namespace dvbench::rip {
namespace {

constexpr Time kMostSpacing{10};

void check_options(const Options& options) {
  check_timers(options.timers);
  check_time("the delay", options.delay, Time(0));
  // Messages wait their turn, so with more they would be sent faster than they arrive.
  if (options.spacing < Time(0) || options.spacing > kMostSpacing) {
    throw Error(
        fmt::format("the spacing must be from 0 to {} s; it only breaks ties, and --delay "
                    "slows links",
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
  if (options.policies.empty()) throw Error("no policy was given; name at least one");
}

void check_phases(const std::vector<Phase>& phases, bool stepped) {
  double latest = 0;
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    for (const Event& event : phases[phase].events) {
      if (!stepped && is_step(event)) {
        throw Error(fmt::format("phase {}: `{}` steps the routers by hand; add --stepped", phase,
                                name_of(event.kind)));
      }
    }
    const std::optional<double> at = phases[phase].at_seconds;
    if (!at) continue;
    if (stepped) {
      throw Error(fmt::format("phase {}: --stepped has no clock; take out `at`", phase));
    }
    check_time(fmt::format("the start of phase {}", phase), from_seconds(*at), Time(0));
    if (*at < latest) {
      throw Error(fmt::format(
          "phase {} is at {} s, before an earlier one at {} s; times count from the cold start, so "
          "give the phases in order",
          phase, *at, latest));
    }
    latest = *at;
  }
}

void check_degrees(const Network& network) {
  for (RouterId router = 0; router < network.routers(); ++router) {
    if (network.arcs(router).size() >= kNoPort) {
      throw Error(fmt::format(
          "router {} has {} links, and the RIP model allows {}; use --model rounds instead", router,
          network.arcs(router).size(), kNoPort - 1));
    }
  }
}

void check_memory(const Scenario& scenario, const Options& options) {
  const std::uint64_t need = memory_need(scenario, options);
  if (options.max_memory && need > *options.max_memory) {
    throw Error(fmt::format(
        "the RIP model holds every table at once, which for {} routers needs about {}, and {} is "
        "allowed; use --model rounds, whose memory does not grow with the square, or raise "
        "--max-memory",
        scenario.network().routers(), bytes_text(need), bytes_text(*options.max_memory)));
  }
}

unsigned simulations_at_once(const Scenario& scenario, const Options& options) {
  std::uint64_t count = options.threads != 0
                            ? options.threads
                            : static_cast<unsigned>(tbb::info::default_concurrency());
  count = std::min<std::uint64_t>(count, options.policies.size() * options.trials);
  if (!options.max_memory) return static_cast<unsigned>(count);
  return static_cast<unsigned>(
      std::min(count, *options.max_memory / memory_need(scenario, options)));
}

}  // namespace

Time next_phase_time(const Scenario& scenario, std::size_t phase, Time origin, Time now) {
  if (phase + 1 == scenario.phases().size()) return kNever;
  const std::optional<double> at = scenario.phases()[phase + 1].at_seconds;
  return at ? std::max(now, origin + from_seconds(*at)) : kNever;
}

std::uint64_t memory_need(const Scenario& scenario, const Options& options) {
  constexpr double kBytesPerRouter = 512;
  constexpr double kBytesPerArc = 400;  // chiefly the burst of small messages at a cold start
  const double routers = scenario.network().routers();
  const double arcs = scenario.network().arc_count();
  const double blocks = blocks_for(scenario.network().routers());
  auto bytes = static_cast<double>(TableMemory::bytes_for(scenario.network().routers()));
  bytes += routers * blocks * sizeof(LaneMask);  // what is reachable
  bytes += routers * kBytesPerRouter + arcs * kBytesPerArc;
  if (scenario.phases().size() > 1 || options.loss > 0) {
    bytes += routers * routers * Counting::kMostBytesPerRoute;
  }
  // A link carries an update for each pause, a tenth of a period on average. Two buffers hold them.
  const double in_flight = 10 * to_seconds(options.delay) / to_seconds(options.timers.period);
  bytes += 2 * in_flight * arcs * blocks * sizeof(UpdateBlock);
  return static_cast<std::uint64_t>(std::min(bytes, 0x1p63));
}

void check(const Scenario& scenario, const Options& options) {
  check_options(options);
  check_phases(scenario.phases(), options.stepped);
  check_memory(scenario, options);
  check_degrees(scenario.network());
}

Result simulate(const Scenario& scenario, const Options& options, const Hooks& hooks) {
  check(scenario, options);
  Result result;
  result.isa = choose_isa(options.isa);
  result.threads = simulations_at_once(scenario, options);
  result.estimated_memory = result.threads * memory_need(scenario, options);
  result.infinity = options.infinity ? *options.infinity : auto_infinity(scenario, options.control);
  result.until = options.until.value_or(
      std::min(from_seconds(result.infinity * to_seconds(options.timers.timeout)), kLongestTime));
  for (const Policy policy : options.policies) {
    result.runs.push_back({policy, std::vector<Trial>(options.trials)});
  }

  Options resolved = options;
  resolved.infinity = result.infinity;
  resolved.isa = result.isa;
  resolved.until = result.until;
  const std::size_t simulations = result.runs.size() * options.trials;
  if (options.control != nullptr) {
    options.control->done = 0;
    options.control->total = simulations * scenario.phases().size() * kProgressPerPhase;
  }
  const auto run_one = [&](std::size_t index) {
    const Place place{index / options.trials, static_cast<std::uint32_t>(index % options.trials)};
    result.runs[place.run].trials[place.trial] = run_trial(scenario, resolved, hooks, place);
  };
  const Stopwatch stopwatch;
  if (result.threads == 1) {
    for (std::size_t index = 0; index < simulations; ++index) run_one(index);
  } else {
    tbb::task_arena(static_cast<int>(result.threads)).execute([&] {
      tbb::parallel_for(std::size_t{0}, simulations, run_one, tbb::simple_partitioner());
    });
  }
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace dvbench::rip
