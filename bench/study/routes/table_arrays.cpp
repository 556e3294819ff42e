#include "bench/study/routes/table_arrays.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "bench/study/routes/route_finding.h"
#include "bench/study/setup.h"
#include "bench/study/spec/forms.h"
#include "engine/infinity.h"
#include "engine/rip/rip.h"
#include "engine/rounds/simulate.h"
#include "engine/units.h"

namespace dvbench::study {
namespace {

void fill_from_rounds(const Scenario& scenario, const RunOptions& options, TableArrays& tables) {
  const RunResult result = dvbench::run(scenario, options, [&](const TileTables& tile) {
    if (tile.phase() + 1 != scenario.phases().size()) return;
    std::vector<std::size_t> columns;
    for (const RouterId destination : tile.destinations()) {
      columns.push_back(tables.column_of(destination));
    }
    // A few routers at a time, so that their routes stay in cache from one column to the next.
    constexpr RouterId kBand = 256;
    for (RouterId first = 0; first < tables.routers(); first += kBand) {
      const RouterId end = std::min(first + kBand, tables.routers());
      for (std::size_t lane = 0; lane < columns.size(); ++lane) {
        for (RouterId router = first; router < end; ++router) {
          tables.set(router, columns[lane], tile.route(router, lane));
        }
      }
    }
  });
  if (result.runs.front().converged) return;
  throw Error(fmt::format("the tables did not converge within {} rounds; raise ‹max_rounds›",
                          options.max_rounds));
}

void fill_from_rip(const Scenario& scenario, const rip::Options& options, TableArrays& tables) {
  bool settled = false;
  const auto look = [&](const rip::PhaseId& id, const rip::PhaseFigures& figures,
                        const rip::Routes& routes) {
    settled = id.phase + 1 == scenario.phases().size() && figures.ending != Ending::kUnsettled;
    for (RouterId router = 0; settled && router < tables.routers(); ++router) {
      for (const RouterId destination : tables.destinations()) {
        tables.set(router, destination, rip_route(routes, router, destination));
      }
    }
  };
  rip::simulate(scenario, options, {.after_phase = look});
  if (!settled) throw Error("the tables did not settle in time; raise ‹until›");
}

}  // namespace

TableArrays::TableArrays(RouterId routers, std::vector<RouterId> destinations, Cost infinity,
                         std::uint64_t memory)
    : routers_(routers), destinations_(std::move(destinations)), infinity_(infinity) {
  if (destinations_.empty()) {
    destinations_.resize(routers);
    std::iota(destinations_.begin(), destinations_.end(), 0);
  }
  if (const std::uint64_t bytes = routes() * sizeof(Route); bytes >= memory) {
    throw Error(fmt::format(
        "the tables need {}, and {} is allowed; take fewer ‹destinations›, or raise ‹max_memory›",
        bytes_text(bytes), bytes_text(memory)));
  }
  cells_ = std::make_unique_for_overwrite<std::int32_t[]>(2 * routes());
}

std::size_t TableArrays::column_of(RouterId destination) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(destinations_, destination) -
                                  destinations_.begin());
}

TableArrays simulate_tables(const Spec& spec, const Context& context) {
  check(spec);
  if (spec.policies.size() > 1) throw Error("‹policy›: the tables are of one policy; give one");
  const Setup setup = prepare(spec, load_network(spec, context), context);
  const Result& settings = setup.result;
  const Activity activity(context, "simulating");
  const std::uint64_t memory = memory_limit(spec, context);
  TableArrays tables(
      settings.network.routers, settings.round_options.destinations,
      spec.infinity ? *spec.infinity : auto_infinity(setup.scenario, context.control), memory);
  const auto beside_tables = [&](auto options) {
    options.infinity = tables.infinity();
    options.max_memory = memory - tables.routes() * sizeof(Route);
    return options;
  };
  if (settings.model == Model::kRip) {
    rip::Options options = beside_tables(settings.rip_options);
    options.trials = 1;
    fill_from_rip(setup.scenario, options, tables);
  } else {
    fill_from_rounds(setup.scenario, beside_tables(settings.round_options), tables);
  }
  return tables;
}

}  // namespace dvbench::study
