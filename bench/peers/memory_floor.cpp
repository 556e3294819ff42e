#include <cstring>
#include <memory>
#include <vector>

#include "bench/peers/parallel_sum.h"
#include "bench/peers/peers.h"

namespace dvbench::peers {

Solver memory_floor(const Network& network) {
  const RouterId routers = network.routers();
  const std::size_t row = 3 * std::size_t{routers};
  // Already touched, so that page faults are left out.
  const auto tables = std::make_shared<std::vector<char>>(row * routers);
  return [=] {
    return sum_over_batches(routers, 1024, [&](RouterId first, RouterId count) {
      std::memset(tables->data() + row * first, 1, row * count);
      return std::uint64_t{row * count};
    });
  };
}

}  // namespace dvbench::peers
