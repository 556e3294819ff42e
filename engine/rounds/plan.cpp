#include "engine/rounds/plan.h"

#include <fmt/core.h>
#include <tbb/info.h>

#include <algorithm>
#include <set>
#include <utility>

#include "engine/error.h"
#include "engine/infinity.h"
#include "engine/rounds/memory.h"
#include "engine/units.h"

namespace dvbench::rounds {
namespace {

Cost choose_infinity(const Plan& plan) {
  if (plan.options.infinity) return *plan.options.infinity;
  if (!plan.is_sweep()) return auto_infinity(plan.scenario, plan.options.control);
  return auto_infinity(plan.scenario.network(), *plan.failures, plan.options.control);
}

bool starts_on_bits(const Plan& plan) {
  const bool equal_costs = plan.layout.equal_cost != 0;
  if (plan.options.kernel == Kernel::kAuto) {
    // A long sweep's cold start hardly counts, and its threads share smaller batches better.
    const bool long_sweep = plan.is_sweep() && plan.steps() >= 100;
    return equal_costs && !plan.options.by_destination && !long_sweep;
  }
  if (plan.options.kernel == Kernel::kLanes) return false;
  if (!equal_costs) throw Error("the bit kernel needs equal link costs; use ‹kernel=auto›");
  if (plan.options.by_destination) {
    throw Error("the bit kernel keeps no figures by destination; use ‹kernel=auto›");
  }
  return true;
}

std::size_t move_doomed_to_front(std::vector<Place>& destinations,
                                 const std::vector<Disturbance>& disturbances) {
  std::set<Place> doomed;
  for (const Disturbance& disturbance : disturbances) {
    doomed.insert(disturbance.failed_routers.begin(), disturbance.failed_routers.end());
  }
  if (doomed.empty() || doomed.size() > lane_tile_width(true)) return 0;
  const auto rest = std::stable_partition(destinations.begin(), destinations.end(),
                                          [&](Place place) { return doomed.contains(place); });
  return static_cast<std::size_t>(rest - destinations.begin());
}

std::vector<std::uint64_t> count_connected_routes(const Plan& plan) {
  std::vector<std::uint64_t> counts;
  LiveNetwork live(plan.scenario);
  for (const Phase& phase : plan.scenario.phases()) {
    throw_if_stopped(plan.options.control);
    live.apply(phase);
    const std::vector<RouterId> sizes = part_sizes(live);
    std::uint64_t& routes = counts.emplace_back();
    for (const Place place : plan.destinations) {
      routes += std::max(sizes[plan.layout.router_at[place]], 1U) - 1;
    }
  }
  return counts;
}

// Takes the widest tiles and the most threads that fit the budget.
void fit_memory(Plan& plan) {
  const std::size_t batches = (plan.destinations.size() - 1) / plan.batch_size() + 1 +
                              (plan.doomed == 0 ? 0 : plan.options.policies.size());
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  const std::uint64_t wanted =
      std::min<std::uint64_t>(plan.options.threads == 0 ? cores : plan.options.threads, batches);
  const std::uint64_t shared = shared_memory(plan);
  const std::uint64_t budget = plan.options.max_memory.value_or(~std::uint64_t{0});
  const auto threads_that_fit = [&](bool narrow) {
    return std::min(wanted, (budget - std::min(budget, shared)) / thread_memory(plan, narrow));
  };
  // Narrow tiles run at about half the speed.
  plan.rules.narrow = plan.options.narrow_tiles || plan.is_small_sample() ||
                      2 * threads_that_fit(false) < threads_that_fit(true);
  plan.threads = static_cast<unsigned>(threads_that_fit(plan.rules.narrow));
  if (plan.threads == 0) {
    // What the caller holds varies a little from run to run, and the advice should work each time.
    const std::uint64_t need = shared + thread_memory(plan, true);
    throw Error(fmt::format(
        "this needs about {} of memory even with one thread and narrow tiles, and {} is allowed; "
        "raise ‹max_memory›, or use a smaller network or fewer phases and policies, or lower "
        "‹infinity›",
        bytes_text(need + need / 20), bytes_text(budget)));
  }
  plan.estimated_memory = shared + plan.threads * thread_memory(plan, plan.rules.narrow);
}

}  // namespace

Rules rules_of(const RunOptions& options, Cost infinity) {
  check_infinity(infinity);
  if (options.timeout_rounds == 0) throw Error("the timeout must be at least 1 round");
  if (options.policies.empty()) throw Error("at least one policy is needed");
  return {infinity,
          options.ties,
          options.timeout_rounds,
          choose_isa(options.isa),
          options.narrow_tiles,
          has_vector_popcount()};
}

Plan::Plan(const Scenario& run_scenario, RunOptions run_options,
           std::optional<std::vector<Event>> swept_failures, TableVisitor table_visitor)
    : scenario(run_scenario),
      options(std::move(run_options)),
      failures(std::move(swept_failures)),
      visitor(std::move(table_visitor)),
      layout(LiveNetwork(scenario)),
      disturbances(disturbances_of(scenario, layout)),
      destinations(layout.tile_order(options.destinations)),
      doomed(move_doomed_to_front(destinations, disturbances)),
      connected_routes(count_connected_routes(*this)),
      rules(rules_of(options, choose_infinity(*this))),
      on_bits(starts_on_bits(*this)) {
  fit_memory(*this);
}

}  // namespace dvbench::rounds
