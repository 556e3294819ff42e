#pragma once

// Takes the routes that users ask to see out of either model.

#include <vector>

#include "bench/cli/table_spill.h"
#include "bench/report/route_views.h"
#include "engine/rip/routes.h"
#include "engine/rounds/options.h"
#include "engine/scenario.h"

namespace dvbench::cli {

// For each policy and phase. Only `a` and `b` are simulated as destinations, so this is quick on
// any network.
void add_paths(std::vector<report::PathView>& paths, const Scenario& scenario, RunOptions options,
               RouterId a, RouterId b);
// Those of `routers` under each policy. A spill gets all the tables under the first.
std::vector<report::RouterTable> final_tables(const Scenario& scenario, const RunOptions& options,
                                              const std::vector<RouterId>& routers,
                                              TableSpill* spill);

report::Walk rip_walk(const rip::Routes& routes, RouterId source, RouterId destination);
report::RouterTable rip_table(const rip::Routes& routes, Policy policy, RouterId router);
// `all` lists every router. The rows refer to both arguments.
report::TableRows rip_rows(const rip::Routes& routes, const std::vector<RouterId>& all);

}  // namespace dvbench::cli
