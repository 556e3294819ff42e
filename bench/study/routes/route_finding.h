#pragma once

// Takes the routes that users ask to see out of either model.

#include <vector>

#include "bench/study/routes/table_spill.h"
#include "bench/study/routes/views.h"
#include "engine/rip/routes.h"
#include "engine/rounds/options.h"
#include "engine/scenario.h"

namespace dvbench::study {

// For each policy and phase. Only `a` and `b` are simulated as destinations, so this is quick on
// any network.
void add_paths(std::vector<PathView>& paths, const Scenario& scenario, RunOptions options,
               RouterId a, RouterId b);
// Those of `routers` under each policy. A spill gets all the tables under the first.
std::vector<RouterTable> final_tables(const Scenario& scenario, const RunOptions& options,
                                      const std::vector<RouterId>& routers, TableSpill* spill);

Route rip_route(const rip::Routes& routes, RouterId router, RouterId destination);
Walk rip_walk(const rip::Routes& routes, RouterId source, RouterId destination);
RouterTable rip_table(const rip::Routes& routes, Policy policy, RouterId router);
void spill_rip_tables(const rip::Routes& routes, TableSpill& spill);

}  // namespace dvbench::study
