#include "bench/study/routes/route_finding.h"

#include <algorithm>
#include <map>
#include <mutex>

#include "bench/study/routes/packet_walk.h"
#include "engine/live_network.h"
#include "engine/rounds/simulate.h"

namespace dvbench::study {

Route rip_route(const rip::Routes& routes, RouterId router, RouterId destination) {
  if (!routes.live().router_up(router)) return {routes.infinity()};
  const Cost cost = routes.cost(router, destination);
  return {cost, cost < routes.infinity() ? routes.next_hop(router, destination) : kNoRouter};
}

void add_paths(std::vector<PathView>& paths, const Scenario& scenario, RunOptions options,
               RouterId a, RouterId b) {
  options.destinations = {std::min(a, b), std::max(a, b)};
  if (a == b) options.destinations.pop_back();
  std::mutex mutex;
  std::map<std::tuple<Policy, std::size_t, RouterId>, Walk> walks;
  const RunResult result = run(scenario, options, [&](const TileTables& tile) {
    const std::scoped_lock lock(mutex);
    for (std::size_t column = 0; column < tile.destinations().size(); ++column) {
      const RouterId destination = tile.destinations()[column];
      walks[{tile.policy(), tile.phase(), destination}] =
          follow_next_hops(destination == a ? b : a, destination,
                           [&](RouterId router) { return tile.route(router, column).next_hop; });
    }
  });
  for (const PolicyResult& each : result.runs) {
    LiveNetwork live(scenario);
    for (std::size_t phase = 0; phase < each.phases.size(); ++phase) {
      live.apply(scenario.phases()[phase]);
      paths.push_back({each.policy, phase, walk_on(live, walks.at({each.policy, phase, b})),
                       walk_on(live, walks.at({each.policy, phase, a}))});
    }
  }
}

std::vector<RouterTable> final_tables(const Scenario& scenario, const RunOptions& options,
                                      const std::vector<RouterId>& routers, TableSpill* spill) {
  LiveNetwork live(scenario);
  for (const Phase& phase : scenario.phases()) live.apply(phase);
  std::vector<RouterTable> tables;
  for (const RouterId router : routers) {
    for (const Policy policy : options.policies)
      tables.push_back({policy, router, live.router_up(router)});
  }
  std::mutex mutex;
  run(scenario, options, [&](const TileTables& tile) {
    if (tile.phase() + 1 != scenario.phases().size()) return;
    if (spill != nullptr && tile.policy() == options.policies.front()) {
      spill->add(tile.destinations(), [&](RouterId router, std::vector<Route>& routes) {
        for (std::size_t column = 0; column < tile.destinations().size(); ++column) {
          routes.push_back(tile.route(router, column));
        }
      });
    }
    const std::scoped_lock lock(mutex);
    for (RouterTable& table : tables) {
      if (table.policy != tile.policy() || !table.up) continue;
      for (std::size_t column = 0; column < tile.destinations().size(); ++column) {
        const RouterId destination = tile.destinations()[column];
        if (destination != table.router)
          table.entries.push_back({destination, tile.route(table.router, column)});
      }
    }
  });
  for (RouterTable& table : tables) {
    std::ranges::sort(table.entries, {}, &RouterTable::Entry::destination);
  }
  return tables;
}

Walk rip_walk(const rip::Routes& routes, RouterId source, RouterId destination) {
  return walk_on(routes.live(), follow_next_hops(source, destination, [&](RouterId router) {
                   return rip_route(routes, router, destination).next_hop;
                 }));
}

RouterTable rip_table(const rip::Routes& routes, Policy policy, RouterId router) {
  RouterTable table{policy, router, routes.live().router_up(router)};
  for (RouterId destination = 0; table.up && destination < routes.network().routers();
       ++destination) {
    if (destination != router)
      table.entries.push_back({destination, rip_route(routes, router, destination)});
  }
  return table;
}

void spill_rip_tables(const rip::Routes& routes, TableSpill& spill) {
  spill.add(spill.destinations(), [&](RouterId router, std::vector<Route>& row) {
    for (const RouterId destination : spill.destinations()) {
      row.push_back(rip_route(routes, router, destination));
    }
  });
}

}  // namespace dvbench::study
