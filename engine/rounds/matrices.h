#pragma once

#include <Eigen/Core>

#include "engine/rounds/options.h"
#include "engine/scenario.h"

namespace dvbench {

// Whole routing tables, indexed (router, destination).
struct RoutingTables {
  Cost infinity = 0;
  Eigen::Matrix<Cost, Eigen::Dynamic, Eigen::Dynamic> cost;          // infinity for no route
  Eigen::Matrix<RouterId, Eigen::Dynamic, Eigen::Dynamic> next_hop;  // kNoRouter for none
};

// The tables after the last phase under the first policy, at 8 bytes a route. Destinations that
// the options leave out have no routes. Throws Error if the run reaches its limit on rounds.
RoutingTables routing_tables(const Scenario& scenario, RunOptions options = {});

}  // namespace dvbench
