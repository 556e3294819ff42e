#include "engine/rounds/matrices.h"

#include <fmt/core.h>

#include "engine/error.h"
#include "engine/infinity.h"
#include "engine/rounds/simulate.h"
#include "engine/units.h"

namespace dvbench {

RoutingTables routing_tables(const Scenario& scenario, RunOptions options) {
  const RouterId routers = scenario.network().routers();
  const std::uint64_t bytes = std::uint64_t{routers} * routers * sizeof(Route);
  if (options.max_memory) {
    if (bytes >= *options.max_memory) {
      throw Error(
          fmt::format("whole tables need {}, and {} is allowed; visit them a tile at a time",
                      bytes_text(bytes), bytes_text(*options.max_memory)));
    }
    *options.max_memory -= bytes;
  }
  if (options.policies.size() > 1) options.policies.resize(1);
  if (!options.infinity) options.infinity = auto_infinity(scenario, options.control);

  RoutingTables tables{*options.infinity};
  tables.cost.setConstant(routers, routers, tables.infinity);
  tables.next_hop.setConstant(routers, routers, kNoRouter);
  const RunResult result = run(scenario, options, [&](const TileTables& tile) {
    if (tile.phase() + 1 != scenario.phases().size()) return;
    for (std::size_t column = 0; column < tile.destinations().size(); ++column) {
      for (RouterId router = 0; router < routers; ++router) {
        const Route route = tile.route(router, column);
        tables.cost(router, tile.destinations()[column]) = route.cost;
        tables.next_hop(router, tile.destinations()[column]) = route.next_hop;
      }
    }
  });
  if (!result.runs.front().converged) {
    throw Error(fmt::format("the tables did not converge within {} rounds", options.max_rounds));
  }
  return tables;
}

}  // namespace dvbench
