#include "bench/study/analysis/splits.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "engine/live_network.h"

namespace dvbench::study {
namespace {

struct Parts {
  std::vector<RouterId> part_of;  // by router; kNoRouter if it is down
  std::vector<RouterId> sizes;    // by part, in the order of their lowest-numbered routers
};

Parts parts_of(const LiveNetwork& live) {
  const Network& network = live.network();
  Parts parts{std::vector(network.routers(), kNoRouter)};
  std::vector<RouterId> queue;
  for (RouterId root = 0; root < network.routers(); ++root) {
    if (!live.router_up(root) || parts.part_of[root] != kNoRouter) continue;
    const auto part = parts.part_of[root] = static_cast<RouterId>(parts.sizes.size());
    queue.assign(1, root);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const ArcId arc : network.arcs(queue[next])) {
        const RouterId neighbour = network.neighbour(arc);
        if (!live.live(arc) || parts.part_of[neighbour] == part) continue;
        parts.part_of[neighbour] = part;
        queue.push_back(neighbour);
      }
    }
    parts.sizes.push_back(static_cast<RouterId>(queue.size()));
  }
  return parts;
}

std::optional<Split> split_between(const Parts& before, const Parts& after) {
  const auto stays_up = [&](RouterId router) {
    return before.part_of[router] != kNoRouter && after.part_of[router] != kNoRouter;
  };
  std::vector<RouterId> largest_piece(before.sizes.size(), kNoRouter);
  for (RouterId router = 0; router < after.part_of.size(); ++router) {
    if (!stays_up(router)) continue;
    RouterId& largest = largest_piece[before.part_of[router]];
    const RouterId piece = after.part_of[router];
    if (largest == kNoRouter || after.sizes[piece] > after.sizes[largest]) largest = piece;
  }
  Split split{static_cast<RouterId>(after.sizes.size())};
  for (RouterId router = 0; router < after.part_of.size(); ++router) {
    if (!stays_up(router) || after.part_of[router] == largest_piece[before.part_of[router]])
      continue;
    if (++split.cut_off_routers <= Split::kMostListed) split.cut_off.push_back(router);
  }
  if (split.cut_off_routers == 0) return std::nullopt;
  split.sizes.resize(std::min(after.sizes.size(), Split::kMostListed));
  std::ranges::partial_sort_copy(after.sizes, split.sizes, std::greater());
  return split;
}

// Most failures split nothing, and this shows so without looking at the whole network: it searches
// outward from the routers beside the failure, all at once, until the searches have met.
class DetourSearch {
 public:
  explicit DetourSearch(RouterId routers) : search_of_(routers, kNoRouter) {}

  // `live` has had the failure applied.
  bool finds_detours(const LiveNetwork& live, const Phase& failure) {
    const Network& network = live.network();
    for (const RouterId router : queue_) search_of_[router] = kNoRouter;
    queue_.clear();
    for (const Event& event : failure.events) start_beside(live, event);
    joined_to_.resize(queue_.size());
    std::iota(joined_to_.begin(), joined_to_.end(), 0);
    std::size_t apart = queue_.size();
    for (std::size_t next = 0; next < queue_.size() && apart > 1; ++next) {
      const RouterId search = search_of_[queue_[next]];
      for (const ArcId arc : network.arcs(queue_[next])) {
        const RouterId neighbour = network.neighbour(arc);
        if (live.live(arc) && !reach(neighbour, search) && join(search, search_of_[neighbour])) {
          --apart;
        }
      }
    }
    return apart <= 1;
  }

 private:
  void start_beside(const LiveNetwork& live, const Event& event) {
    const auto start = [&](RouterId router) {
      if (live.router_up(router)) reach(router, static_cast<RouterId>(queue_.size()));
    };
    if (event.kind == EventKind::kFailLink) {
      start(event.a);
      start(event.b);
    } else if (event.kind == EventKind::kFailRouter) {
      for (const ArcId arc : live.network().arcs(event.a)) start(live.network().neighbour(arc));
    }
  }

  // Each returns whether it made a difference.
  bool reach(RouterId router, RouterId search) {
    if (search_of_[router] != kNoRouter) return false;
    search_of_[router] = search;
    queue_.push_back(router);
    return true;
  }

  bool join(RouterId one, RouterId other) {
    const RouterId leader = leader_of(one);
    return std::exchange(joined_to_[leader_of(other)], leader) != leader;
  }

  RouterId leader_of(RouterId search) {
    while (joined_to_[search] != search)
      search = joined_to_[search] = joined_to_[joined_to_[search]];
    return search;
  }

  std::vector<RouterId> search_of_;  // by router
  std::vector<RouterId> joined_to_;  // by search
  std::vector<RouterId> queue_;
};

}  // namespace

Splits phase_splits(const Scenario& scenario) {
  const RouterId routers = scenario.network().routers();
  LiveNetwork live(scenario);
  Parts before{std::vector<RouterId>(routers), {routers}};
  Splits splits;
  for (std::size_t phase = 0; phase < scenario.phases().size(); ++phase) {
    live.apply(scenario.phases()[phase]);
    Parts after = parts_of(live);
    if (const std::optional<Split> split = split_between(before, after)) splits[phase] = *split;
    before = std::move(after);
  }
  return splits;
}

Splits failure_splits(const Scenario& scenario, std::span<const Phase> failures,
                      const Control* control) {
  const Scenario ready = scenario.ready_for(failures);
  LiveNetwork intact(ready);
  for (const Phase& phase : ready.phases()) intact.apply(phase);
  const Parts before = parts_of(intact);
  LiveNetwork live = intact;
  DetourSearch search(ready.network().routers());
  Splits splits;
  for (std::size_t index = 0; index < failures.size(); ++index) {
    throw_if_stopped(control);
    live.apply(failures[index]);
    if (!search.finds_detours(live, failures[index])) {
      if (const auto split = split_between(before, parts_of(live))) splits[index] = *split;
    }
    live.revert(failures[index], intact);
  }
  return splits;
}

}  // namespace dvbench::study
