#include "engine/rip/simulation/plan.h"

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "engine/error.h"
#include "engine/infinity.h"
#include "engine/rip/simulation/checks.h"
#include "engine/rip/simulation/table_memory.h"
#include "engine/stopwatch.h"
#include "engine/units.h"

namespace dvbench::rip {
namespace {

// Far above any real memory, and low enough that sums of such sizes cannot overflow.
std::uint64_t capped_bytes(double bytes) {
  return static_cast<std::uint64_t>(std::min(bytes, 0x1p60));
}

std::uint64_t memory_limit(const Options& options) {
  return options.max_memory.value_or(UINT64_MAX);
}

std::uint64_t simulation_memory(const Scenario& scenario, std::span<const Phase> failures,
                                const Options& options) {
  constexpr double kBytesPerRouter = 512;
  constexpr double kBytesPerArc = 400;  // chiefly the burst of small messages at a cold start
  const Network& network = scenario.network();
  const bool has_events = scenario.phases().size() > 1 || !failures.empty();
  const double routers = network.routers();
  const double arcs = network.arc_count();
  const double blocks = blocks_for(network.routers());
  auto bytes = static_cast<double>(TableMemory::bytes_for(network.routers()));
  // What is reachable and, with events, what delivers and what had a next hop.
  bytes += (has_events ? 3 : 1) * static_cast<double>(RouteSet::bytes_for(network.routers()));
  bytes += routers * kBytesPerRouter + arcs * kBytesPerArc;
  if (has_events || options.loss > 0) bytes += routers * routers * Counting::kMostBytesPerRoute;
  // A link carries an update for each pause, a tenth of a period on average. Two buffers hold them.
  const double in_flight = 10 * to_seconds(options.delay) / to_seconds(options.timers.period);
  bytes += 2 * in_flight * arcs * blocks * sizeof(UpdateBlock);
  return capped_bytes(bytes);
}

std::uint64_t result_memory(const Scenario& scenario, std::span<const Phase> failures,
                            const Options& options) {
  constexpr double kBytesPerPhase = sizeof(PhaseFigures) + kNamedDestinations * sizeof(RouterId);
  const auto phases = static_cast<double>(scenario.phases().size() + failures.size());
  const auto trials = static_cast<double>(1 + failures.size());
  const auto repeats = static_cast<double>(options.policies.size() * options.trials);
  return capped_bytes(repeats * (phases * kBytesPerPhase + trials * sizeof(Trial)));
}

// Each step of a count to infinity takes less than a timeout, even if packets are lost. A huge
// infinity would take centuries, so the phase is given up after about a million triggered updates
// from each router, as the round model is after a million rounds.
Time default_time_limit(Cost infinity, const Timers& timers) {
  constexpr double kMostPeriods = 100'000;
  constexpr double kLeastTimeouts = 16;
  const double timeout = to_seconds(timers.timeout);
  const double patience =
      std::max(kMostPeriods * to_seconds(timers.period), kLeastTimeouts * timeout);
  return std::min(from_seconds(std::min(infinity * timeout, patience)), kLongestTime);
}

// More threads than cores would only take more memory, and oneTBB would not start them.
std::uint64_t threads_wanted(const Options& options) {
  const std::size_t available =
      std::min(static_cast<std::size_t>(tbb::info::default_concurrency()),
               tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
  return options.threads == 0 ? available : std::min<std::size_t>(options.threads, available);
}

}  // namespace

std::uint64_t least_memory(const Scenario& scenario, std::span<const Phase> failures,
                           const Options& options) {
  return simulation_memory(scenario, failures, options) +
         result_memory(scenario, failures, options);
}

void check_plan(const Scenario& scenario, std::span<const Phase> failures, const Options& options) {
  check_input(scenario, failures, options);
  const std::uint64_t need = least_memory(scenario, failures, options);
  const std::uint64_t limit = memory_limit(options);
  if (need <= limit) return;
  const std::uint64_t tables = simulation_memory(scenario, failures, options);
  if (tables > limit || tables > need - tables) {
    throw Error(fmt::format(
        "the RIP model holds every table at once, which for {} routers needs about {}, and {} is "
        "allowed; use ‹model=rounds›, whose memory does not grow with the square, or raise "
        "‹max_memory›",
        scenario.network().routers(), bytes_text(need), bytes_text(limit)));
  }
  throw Error(fmt::format(
      "so many results need about {}, and {} is allowed; {}lower ‹trials›, or raise ‹max_memory›",
      bytes_text(need), bytes_text(limit),
      failures.empty() ? "" : "take a ‹sample› of the failures, "));
}

Plan::Plan(const Scenario& scenario, std::span<const Phase> failures, const Options& options,
           const Hooks& hooks)
    : scenario_(scenario), hooks_(hooks), options_(options) {
  check_plan(scenario, failures, options);
  options_.isa = choose_isa(options.isa);
  const Cost infinity =
      options.infinity ? *options.infinity : auto_infinity(scenario, failures, options.control);
  options_.infinity = infinity;
  options_.until = options.until.value_or(default_time_limit(infinity, options.timers));

  simulation_bytes_ = simulation_memory(scenario, failures, options);
  result_bytes_ = result_memory(scenario, failures, options);
  const std::uint64_t fit = (memory_limit(options) - result_bytes_) / simulation_bytes_;
  const std::uint64_t simulations =
      options.policies.size() * options.trials * std::max<std::size_t>(failures.size(), 1);
  options_.threads = static_cast<unsigned>(std::min({threads_wanted(options), simulations, fit}));
  if (failures.size() > 1 && fit / 2 >= options_.threads) copies_ = 2;
}

std::vector<Run> Plan::empty_runs() const {
  std::vector<Trial> trials(options_.trials);
  for (std::uint32_t trial = 0; trial < trials.size(); ++trial) {
    trials[trial].seed = options_.seed + trial;
  }
  std::vector<Run> runs;
  runs.reserve(options_.policies.size());
  for (const Policy policy : options_.policies) runs.push_back({policy, trials});
  return runs;
}

void Plan::execute(std::size_t tasks, std::uint64_t phases,
                   const std::function<void(std::size_t)>& task, Result& result) const {
  result.infinity = options_.infinity.value();
  result.until = options_.until.value();
  result.isa = options_.isa.value();
  result.threads = static_cast<unsigned>(std::min<std::size_t>(options_.threads, tasks));
  result.estimated_memory = result.threads * copies_ * simulation_bytes_ + result_bytes_;
  if (options_.control != nullptr) {
    options_.control->done = 0;
    options_.control->total = phases * kProgressPerPhase;
  }
  const Stopwatch stopwatch;
  if (result.threads == 1) {
    for (std::size_t index = 0; index < tasks; ++index) task(index);
  } else {
    tbb::task_arena(static_cast<int>(result.threads)).execute([&] {
      tbb::parallel_for(std::size_t{0}, tasks, task, tbb::simple_partitioner());
    });
  }
  result.seconds = stopwatch.seconds();
}

void Plan::check_in_flight(std::uint64_t bytes) const {
  const std::uint64_t share = memory_limit(options_) / options_.threads / copies_;
  if (bytes + TableMemory::bytes_for(scenario_.network().routers()) <= share) return;
  throw Error(fmt::format(
      "packets are sent faster than they arrive, and those in flight have filled the {} allowed; "
      "lower ‹spacing› or ‹delay›, lengthen ‹period›, or raise ‹max_memory›",
      bytes_text(memory_limit(options_))));
}

void Plan::keep_series(const PhaseFigures& figures) const {
  const std::uint64_t kept = series_bytes_ += figures.series.size() * sizeof(ChangesInSecond);
  if (kept <= memory_limit(options_) - result_bytes_) return;
  throw Error(fmt::format(
      "the phases' series of changes have filled the {} allowed; lower ‹trials›, ‹until› or "
      "‹run_for›, or raise ‹max_memory›",
      bytes_text(memory_limit(options_))));
}

}  // namespace dvbench::rip
