#include <algorithm>
#include <bit>
#include <vector>

#include "bench/peers/parallel_sum.h"
#include "bench/peers/peers.h"

namespace dvbench::peers {
namespace {

constexpr Cost kUnseen = ~Cost{0};
constexpr RouterId kSourcesPerTask = 64;

std::uint64_t breadth_first(const Network& network, RouterId first, RouterId count) {
  std::vector<Cost> hops(network.routers());
  std::vector<RouterId> queue(network.routers());
  std::uint64_t sum = 0;
  for (RouterId source = first; source < first + count; ++source) {
    std::fill(hops.begin(), hops.end(), kUnseen);
    hops[source] = 0;
    queue[0] = source;
    for (std::size_t head = 0, tail = 1; head < tail; ++head) {
      const Cost here = hops[queue[head]];
      sum += here;
      for (const ArcId arc : network.arcs(queue[head])) {
        const RouterId other = network.neighbour(arc);
        if (hops[other] != kUnseen) continue;
        hops[other] = here + 1;
        queue[tail++] = other;
      }
    }
  }
  return sum;
}

// Dial's algorithm: a ring of buckets, one for each cost that can be pending at once.
class BucketSearch {
 public:
  BucketSearch(const Network& network, Cost dearest)
      : network_(network), costs_(network.routers()), buckets_(std::bit_ceil(dearest + 1)) {}

  std::uint64_t from(RouterId source) {
    const std::size_t mask = buckets_.size() - 1;
    std::fill(costs_.begin(), costs_.end(), kUnseen);
    costs_[source] = 0;
    buckets_[0].push_back(source);
    std::uint64_t sum = 0;
    std::size_t pending = 1;
    for (Cost here = 0; pending != 0; ++here) {
      std::vector<RouterId>& bucket = buckets_[here & mask];
      for (const RouterId router : bucket) {
        if (costs_[router] != here) continue;
        sum += here;
        for (const ArcId arc : network_.arcs(router)) {
          const RouterId other = network_.neighbour(arc);
          const Cost further = here + network_.cost(arc);
          if (further >= costs_[other]) continue;
          costs_[other] = further;
          buckets_[further & mask].push_back(other);
          ++pending;
        }
      }
      pending -= bucket.size();
      bucket.clear();
    }
    return sum;
  }

 private:
  const Network& network_;
  std::vector<Cost> costs_;
  std::vector<std::vector<RouterId>> buckets_;
};

Cost dearest_link(const Network& network) {
  Cost dearest = 1;
  for (ArcId arc = 0; arc < network.arc_count(); ++arc)
    dearest = std::max(dearest, network.cost(arc));
  return dearest;
}

}  // namespace

bool has_unit_costs(const Network& network) { return dearest_link(network) == 1; }

Solver search(const Network& network) {
  return [&network, dearest = dearest_link(network)] {
    return sum_over_batches(network.routers(), kSourcesPerTask,
                            [&](RouterId first, RouterId count) {
                              if (dearest == 1) return breadth_first(network, first, count);
                              BucketSearch buckets(network, dearest);
                              std::uint64_t sum = 0;
                              for (RouterId source = first; source < first + count; ++source)
                                sum += buckets.from(source);
                              return sum;
                            });
  };
}

}  // namespace dvbench::peers
