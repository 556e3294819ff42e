// The idea of Then et al., "The More the Merrier: Efficient Multi-Source Graph Traversal" (2014):
// many breadth-first searches keep a bit each at every router, so that one pass over a link serves
// all that are crossing it. They share more the closer their sources are.

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "bench/peers/parallel_sum.h"
#include "bench/peers/peers.h"

namespace dvbench::peers {
namespace {

constexpr RouterId kSourcesAtOnce = 512;

// A set of sources. The compiler splits it into the widest vectors that the machine has.
struct alignas(64) Sources {
  using Words = std::uint64_t __attribute__((vector_size(kSourcesAtOnce / 8)));
  Words words{};

  RouterId size() const {
    std::uint64_t bits = 0;
#pragma omp simd reduction(+ : bits)
    for (RouterId word = 0; word < kSourcesAtOnce / 64; ++word) {
      bits += static_cast<std::uint64_t>(std::popcount(words[word]));
    }
    return static_cast<RouterId>(bits);
  }
};

// All routers, in batches that are each the nearest ones left around some router.
std::vector<RouterId> close_together(const Network& network) {
  std::vector<RouterId> order;
  std::vector<bool> taken(network.routers());
  for (RouterId centre = 0; centre < network.routers(); ++centre) {
    if (taken[centre]) continue;
    std::vector<bool> queued(network.routers());
    std::vector<RouterId> queue{centre};
    queued[centre] = true;
    for (std::size_t head = 0; head < queue.size(); ++head) {
      const RouterId router = queue[head];
      if (!taken[router]) {
        taken[router] = true;
        order.push_back(router);
        if (order.size() % kSourcesAtOnce == 0) break;
      }
      for (const ArcId arc : network.arcs(router)) {
        if (!queued[network.neighbour(arc)]) queue.push_back(network.neighbour(arc));
        queued[network.neighbour(arc)] = true;
      }
    }
  }
  return order;
}

class SharedSearches {
 public:
  explicit SharedSearches(const Network& network)
      : network_(network),
        seen_(network.routers()),
        seen_next_(network.routers()),
        seen_count_(network.routers()),
        listed_at_(network.routers()),
        front_(network.routers() + 1),
        candidates_(network.routers() + 1) {}

  std::uint64_t from(std::span<const RouterId> sources) {
    std::fill(seen_.begin(), seen_.end(), Sources());
    std::fill(seen_count_.begin(), seen_count_.end(), 0);
    std::fill(listed_at_.begin(), listed_at_.end(), 0);
    searches_ = static_cast<RouterId>(sources.size());
    for (RouterId bit = 0; bit < searches_; ++bit) {
      seen_[sources[bit]].words[bit / 64] = std::uint64_t{1} << (bit % 64);
      seen_count_[sources[bit]] = 1;
      front_[bit] = sources[bit];
    }
    seen_next_ = seen_;
    front_size_ = searches_;
    std::uint64_t sum = 0;
    for (RouterId level = 1; front_size_ != 0; ++level) {
      sum += level * advance(list_candidates(level));
      seen_.swap(seen_next_);
    }
    return sum;
  }

 private:
  static constexpr RouterId kFinished = kNoRouter;
  // Beyond this share of the routers, it is cheaper to try them all than to find the neighbours.
  static constexpr RouterId kWideFront = 4;

  // The routers that some search may reach at this level.
  std::span<const RouterId> list_candidates(RouterId level) {
    std::size_t count = 0;
    const auto list = [&](RouterId router) {
      candidates_[count] = router;
      count += listed_at_[router] < level ? 1 : 0;
      listed_at_[router] = std::max(listed_at_[router], level);
    };
    if (front_size_ > network_.routers() / kWideFront) {
      for (RouterId router = 0; router < network_.routers(); ++router) list(router);
    } else {
      for (const RouterId router : std::span(front_).first(front_size_)) {
        for (const ArcId arc : network_.arcs(router)) list(network_.neighbour(arc));
      }
    }
    return std::span(candidates_).first(count);
  }

  // Each candidate gathers from its neighbours, and the number of new arrivals is returned. A set
  // that is left stale in the other buffer does no harm: the neighbours already have what it lacks.
  std::uint64_t advance(std::span<const RouterId> candidates) {
    const Sources* const seen = seen_.data();
    Sources* const next = seen_next_.data();
    std::uint64_t arrivals = 0;
    std::size_t front_size = 0;
    for (const RouterId router : candidates) {
      Sources gathered{seen[router].words | next[router].words};
      for (const ArcId arc : network_.arcs(router)) {
        gathered.words |= seen[network_.neighbour(arc)].words;
      }
      next[router] = gathered;
      const RouterId count = gathered.size();
      arrivals += count - seen_count_[router];
      front_[front_size] = router;
      front_size += count != seen_count_[router] ? 1 : 0;
      seen_count_[router] = count;
      if (count == searches_) listed_at_[router] = kFinished;
    }
    front_size_ = front_size;
    return arrivals;
  }

  const Network& network_;
  std::vector<Sources> seen_;
  std::vector<Sources> seen_next_;
  std::vector<RouterId> seen_count_;
  std::vector<RouterId> listed_at_;  // the last level at which it was a candidate, or kFinished
  std::vector<RouterId> front_;
  std::vector<RouterId> candidates_;
  std::size_t front_size_ = 0;
  RouterId searches_ = 0;
};

}  // namespace

Solver multi_source_bfs(const Network& network) {
  return [&network, order = close_together(network)] {
    tbb::enumerable_thread_specific<SharedSearches> searches(std::cref(network));
    return sum_over_batches(network.routers(), kSourcesAtOnce, [&](RouterId first, RouterId count) {
      return searches.local().from(std::span(order).subspan(first, count));
    });
  };
}

}  // namespace dvbench::peers
