#pragma once

#include <functional>
#include <ostream>
#include <span>
#include <vector>

#include "engine/route.h"
#include "generators/router_names.h"

namespace dvbench::report {

// Every router's table, handed over a router at a time so that they need not all be in memory.
struct TableRows {
  using Visit = std::function<void(RouterId router, std::span<const Route> routes)>;

  RouterId routers = 0;
  std::vector<RouterId> destinations;  // rising; a router's routes come in this order
  // Visits the routers in order. It may be called more than once.
  std::function<void(const Visit&)> for_each;
};

// Rows of router, destination, cost and next hop, and then their labels if there are any.
void write_tables_csv(std::ostream& out, const TableRows& tables, const RouterNames& names);

// An int32 array of costs and of next hops, by router and destination, with -1 for none. For a
// sample of destinations, a third matrix holds each column's destination.
void write_tables_npy(std::ostream& out, const TableRows& tables);

}  // namespace dvbench::report
