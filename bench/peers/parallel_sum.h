#pragma once

#include <tbb/blocked_range.h>
#include <tbb/parallel_reduce.h>

#include <algorithm>
#include <cstdint>
#include <functional>

#include "engine/network.h"

namespace dvbench::peers {

// The sum of solve(first, count) over batches of routers, on oneTBB's threads.
template <typename Solve>
std::uint64_t sum_over_batches(RouterId routers, RouterId batch, const Solve& solve) {
  return tbb::parallel_reduce(
      tbb::blocked_range<RouterId>(0, (routers + batch - 1) / batch, 1), std::uint64_t{0},
      [&](const tbb::blocked_range<RouterId>& range, std::uint64_t sum) {
        for (RouterId index = range.begin(); index != range.end(); ++index) {
          sum += solve(index * batch, std::min(batch, routers - index * batch));
        }
        return sum;
      },
      std::plus<>(), tbb::simple_partitioner());
}

}  // namespace dvbench::peers
