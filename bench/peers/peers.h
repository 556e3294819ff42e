#pragma once

// Other ways to find all shortest-path costs, each written as its own users would for speed. They
// find distances only: no next hops, rounds, messages or loops.

#include <cstdint>
#include <functional>

#include "engine/network.h"

namespace dvbench::peers {

// Solves all pairs and returns the sum of the finite costs. Making one converts the network to the
// peer's own form, which is left out of its time.
using Solver = std::function<std::uint64_t()>;

// A search from each router: breadth first for equal costs, and otherwise Dijkstra's with buckets.
Solver search(const Network& network);
// Breadth-first searches from 512 routers at once, a bit for each. Only for unit costs.
Solver multi_source_bfs(const Network& network);
// Every route in every round, on Eigen matrices.
Solver dense_rounds(const Network& network);
// Min-plus rounds on the front, 256 destinations at a time.
Solver graphblas(const Network& network);
// On one thread, since Debian's igraph has no parallel search.
Solver igraph(const Network& network);

// No solver, but a floor: it writes 3 bytes a route to memory, and returns how many it wrote.
Solver memory_floor(const Network& network);

// Whether every link costs 1 both ways.
bool has_unit_costs(const Network& network);

}  // namespace dvbench::peers
