#include "engine/rounds/schedule/plan.h"

#include <fmt/core.h>
#include <tbb/info.h>

#include <algorithm>
#include <utility>

#include "engine/error.h"
#include "engine/infinity.h"
#include "engine/rounds/kernels/bundles/bundle.h"
#include "engine/rounds/kernels/chains/chain_tile.h"
#include "engine/rounds/kernels/columns/column_tile.h"
#include "engine/rounds/schedule/memory.h"
#include "engine/units.h"

namespace dvbench::rounds {
namespace {

// On a large network this takes about as long as the layout, so the two go side by side.
std::future<Cost> choose_infinity(const Plan& plan) {
  constexpr RouterId kWorthAThread = 4000;
  const bool beside = !plan.options.infinity && plan.options.threads != 1 &&
                      plan.scenario.network().routers() >= kWorthAThread;
  // With both, it is deferred if no thread can be had.
  const auto launch = beside ? std::launch::async | std::launch::deferred : std::launch::deferred;
  return std::async(launch, [&plan] {
    if (plan.options.infinity) return *plan.options.infinity;
    const auto failures = plan.is_sweep() ? std::span(*plan.failures) : std::span<const Phase>();
    return auto_infinity(plan.scenario, failures, plan.options.control);
  });
}

// A bit tile wakes a router in about every round from its first news to its last, and a column
// visits it once for each destination, at the cost of a few such rounds.
bool is_scattered_sample(const Plan& plan) {
  constexpr std::size_t kRoundsForAVisit = 4;
  const std::size_t in_a_tile = std::min<std::size_t>(plan.destinations.size(), 64);
  return !plan.options.destinations.empty() && plan.destinations.size() <= bit_tile_width(false) &&
         kRoundsForAVisit * in_a_tile < plan.layout.wave.most_hops;
}

Kernel choose_kernel(const Plan& plan) {
  const Kernel wanted = plan.options.kernel;
  const bool equal_costs = plan.layout.equal_cost != 0;
  const bool only_figures = !plan.has_later_phases() && !plan.visitor;
  if (wanted == Kernel::kAuto) {
    // A long sweep's cold start hardly counts, and its threads share smaller batches better.
    const bool long_sweep = plan.is_sweep() && plan.steps() >= 100;
    if (!equal_costs || plan.options.by_destination || long_sweep) return Kernel::kLanes;
    return only_figures && is_scattered_sample(plan) ? Kernel::kColumns : Kernel::kBits;
  }
  if (wanted == Kernel::kLanes) return wanted;
  const char* const name = wanted == Kernel::kBits ? "bit" : "column";
  if (!equal_costs) {
    throw Error(fmt::format("the {} kernel needs equal link costs; use ‹kernel=auto›", name));
  }
  if (plan.options.by_destination) {
    throw Error(
        fmt::format("the {} kernel keeps no figures by destination; use ‹kernel=auto›", name));
  }
  // Sparse columns keep no tables for a later phase or a visitor.
  return wanted == Kernel::kColumns && only_figures ? wanted : Kernel::kBits;
}

// The count toward a router that fails can outlast all other work, so its batch should start first.
void put_failing_routers_first(Plan& plan) {
  std::vector<Place>& places = plan.destinations;
  std::vector<bool> fails(plan.layout.places());
  for (const Disturbance& disturbance : plan.disturbances) {
    for (const Place place : disturbance.failed_routers) fails[place] = true;
  }
  const auto size = static_cast<std::ptrdiff_t>(plan.batch_size());
  auto front = places.begin();
  for (auto batch = places.begin(); places.end() - batch >= size; batch += size) {
    if (std::none_of(batch, batch + size, [&](Place place) { return fails[place]; })) continue;
    if (front != batch) std::swap_ranges(batch, batch + size, front);
    front += size;
  }
}

std::vector<std::uint64_t> count_connected_routes(const Plan& plan) {
  std::vector<std::uint64_t> counts;
  LiveNetwork live(plan.scenario);
  for (const Phase& phase : plan.scenario.phases()) {
    throw_if_stopped(plan.options.control);
    live.apply(phase);
    // The layout has found the parts of the cold start already.
    if (counts.empty() && plan.layout.wave.part_ends.size() == 1) {
      counts.push_back(plan.destinations.size() * (plan.layout.places() - 1));
      continue;
    }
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
  const std::size_t batches = plan.batches_of(plan.destinations).size();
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

std::uint64_t memory_left(const Plan& plan) {
  return plan.options.max_memory.value_or(~std::uint64_t{0}) - plan.estimated_memory;
}

// Chain tiles, columns and bundles only save time, so they get what memory is left.
void fit_chains(Plan& plan) {
  if (!plan.layout.is_chain() || !plan.has_later_phases() || plan.options.by_destination) return;
  for (const Cost cost : plan.layout.cost) plan.chain_cost += std::min(cost, plan.rules.infinity);
  plan.chain_cost /= 2;
  // Each phase copies the whole chain, which does not pay if no route spans even a quarter of it.
  if (plan.rules.infinity < plan.chain_cost / 4) return;
  const std::uint64_t bytes = plan.threads * ChainTile::memory(plan.layout, plan.rules);
  plan.uses_chains = bytes <= memory_left(plan);
  if (plan.uses_chains) plan.estimated_memory += bytes;
}

void fit_columns(Plan& plan) {
  constexpr std::uint64_t kMostColumns = 4;
  if (!plan.has_later_phases()) return;
  const std::uint64_t each = plan.threads * count_memory(plan);
  plan.columns_a_thread = static_cast<unsigned>(std::min(kMostColumns, memory_left(plan) / each));
  plan.column_entries = column_entries(plan.layout);
  plan.estimated_memory += plan.columns_a_thread * each;
}

// One for a climb, and one in the place of each column. The rounds of a long climb cannot be
// foreseen, and need what is left, so bundles get only a small part of it.
void fit_bundles(Plan& plan) {
  constexpr std::uint64_t kShare = 8;
  if (plan.columns_a_thread == 0 || plan.options.by_destination) return;
  const std::uint64_t bytes =
      Bundle::memory(plan.layout, plan.rules) * plan.threads * (1 + plan.columns_a_thread);
  plan.uses_bundles =
      fits_32_bits(plan.layout, plan.rules.infinity) && bytes <= memory_left(plan) / kShare;
  if (plan.uses_bundles) plan.estimated_memory += bytes;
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

std::vector<std::span<const Place>> Plan::batches_of(std::span<const Place> places) const {
  const auto is_odd = [&](Place place) { return place >= layout.place_along(1); };
  std::vector<std::span<const Place>> batches;
  for (; !places.empty(); places = places.subspan(batches.back().size())) {
    std::span<const Place> batch = places.first(std::min(batch_size(), places.size()));
    if (is_sweep() && layout.is_chain()) {
      // With destinations on both sides, a ring's odd and even routers would wake together, and
      // nothing could be changed in place.
      const auto is_other = [&](Place place) { return is_odd(place) != is_odd(places.front()); };
      batch = {batch.begin(), std::find_if(batch.begin(), batch.end(), is_other)};
    }
    batches.push_back(batch);
  }
  return batches;
}

Plan::Plan(Scenario run_scenario, RunOptions run_options,
           std::optional<std::vector<Phase>> swept_failures, TableVisitor table_visitor)
    : scenario(std::move(run_scenario)),
      options(std::move(run_options)),
      failures(std::move(swept_failures)),
      visitor(std::move(table_visitor)),
      pending_infinity(choose_infinity(*this)),
      layout(LiveNetwork(scenario)),
      disturbances(disturbances_of(scenario, layout)),
      destinations(layout.tile_order(options.destinations)),
      connected_routes(count_connected_routes(*this)) {
  if (is_sweep()) failure_disturbances = disturbances_after(scenario, *failures, layout);
  rules = rules_of(options, pending_infinity.get());
  rules.keeps_series = !is_sweep();
  kernel = choose_kernel(*this);
  if (has_later_phases()) put_failing_routers_first(*this);
  expected_rounds = estimate_rounds(*this);
  fit_memory(*this);
  fit_chains(*this);
  fit_columns(*this);
  fit_bundles(*this);
}

}  // namespace dvbench::rounds
