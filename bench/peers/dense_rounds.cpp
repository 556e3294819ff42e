#include <Eigen/Core>

#include "bench/peers/parallel_sum.h"
#include "bench/peers/peers.h"

namespace dvbench::peers {

Solver dense_rounds(const Network& network) {
  return [&network] {
    constexpr int kNoRoute = 1 << 30;
    const RouterId routers = network.routers();
    // A router's table is a column, so that Eigen vectorises over destinations.
    Eigen::MatrixXi before = Eigen::MatrixXi::Constant(routers, routers, kNoRoute);
    before.diagonal().setZero();
    Eigen::MatrixXi after(routers, routers);
    const auto relax = [&](RouterId first, RouterId count) {
      std::uint64_t changed = 0;
      for (RouterId router = first; router < first + count; ++router) {
        auto table = after.col(router).array();
        table = before.col(router);
        for (const ArcId arc : network.arcs(router)) {
          table = table.min(before.col(network.neighbour(arc)).array() +
                            static_cast<int>(network.cost(arc)));
        }
        // Costs only fall, and Eigen vectorises a maximum but not a comparison.
        if (changed == 0 && (before.col(router).array() - table).maxCoeff() > 0) changed = 1;
      }
      return changed;
    };
    while (sum_over_batches(routers, 64, relax) != 0) before.swap(after);
    return (after.array() < kNoRoute).select(after, 0).cast<std::uint64_t>().sum();
  };
}

}  // namespace dvbench::peers
