#pragma once

// Whole routing tables in memory, laid out so that an array library can use them as they are.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "bench/study/context.h"
#include "bench/study/spec.h"
#include "engine/route.h"

namespace dvbench::study {

// The costs by destination and then router, and after them the next hops likewise. As in the .npy
// file of the tables, -1 stands for no route and for no next hop.
class TableArrays {
 public:
  // `destinations` are rising, and none means all. Every route must then be set. Throws Error if
  // they would take more than `memory` bytes.
  TableArrays(RouterId routers, std::vector<RouterId> destinations, Cost infinity,
              std::uint64_t memory);

  RouterId routers() const { return routers_; }
  const std::vector<RouterId>& destinations() const { return destinations_; }
  Cost infinity() const { return infinity_; }
  std::size_t routes() const { return destinations_.size() * routers_; }
  std::int32_t* data() const { return cells_.get(); }

  // Where a destination stands among destinations().
  std::size_t column_of(RouterId destination) const;
  void set(RouterId router, std::size_t column, Route route) {
    std::int32_t* const cost = data() + column * routers_ + router;
    const bool reachable = route.cost < infinity_;
    cost[0] = reachable ? static_cast<std::int32_t>(route.cost) : -1;
    cost[routes()] = static_cast<std::int32_t>(reachable ? route.next_hop : kNoRouter);
  }

 private:
  RouterId routers_;
  std::vector<RouterId> destinations_;
  Cost infinity_;
  std::unique_ptr<std::int32_t[]> cells_;
};

// The tables after the last phase of a run under one policy, in either model. Throws Error, also if
// the run does not converge.
TableArrays simulate_tables(const Spec& spec, const Context& context = {});

}  // namespace dvbench::study
