#include "engine/infinity.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "engine/error.h"
#include "engine/live_network.h"
#include "engine/shortest_paths.h"

namespace dvbench {
namespace {

Cost infinity_above(Distance span) {
  if (span >= kMaxCost) {
    throw Error(fmt::format(
        "costs overflow: the automatic infinity would be {}, and the limit is {}; use smaller "
        "link costs, or choose an infinity with ‹infinity›",
        span + 1, kMaxCost));
  }
  return std::max<Cost>(16, static_cast<Cost>(span) + 1);
}

// Distances in one direction between each router and the lowest-numbered router of its part.
class RootDistances {
 public:
  RootDistances(const LiveNetwork& live, Direction direction)
      : live_(live), direction_(direction), distances_(live.network().routers(), kUnreachable) {}

  bool reached(RouterId router) const { return distances_[router] != kUnreachable; }
  Distance operator[](RouterId router) const { return distances_[router]; }

  // Measures the part of `root`, and returns its routers, nearest first.
  std::vector<RouterId> measure(RouterId root) {
    distances_[root] = 0;
    return search_from(live_, {root}, direction_, distances_);
  }

  // After a failure, measures again just the routers whose every shortest path it cut. `suspects`
  // are the routers that lost a link. Returns the routers that were cut, until `undo`.
  std::vector<RouterId> repair(std::vector<RouterId> suspects) {
    const Network& network = live_.network();
    std::vector<RouterId> cut;
    while (!suspects.empty()) {
      const RouterId router = suspects.back();
      suspects.pop_back();
      if (!reached(router) || is_supported(router)) continue;
      for (const ArcId arc : network.arcs(router)) {
        const Distance further = distances_[router] + step_cost(live_, arc, direction_);
        if (distances_[network.neighbour(arc)] == further) {
          suspects.push_back(network.neighbour(arc));
        }
      }
      saved_.emplace_back(router, std::exchange(distances_[router], kUnreachable));
      cut.push_back(router);
    }
    std::vector<RouterId> seeds;
    for (const RouterId router : cut) {
      for (const ArcId arc : network.arcs(router)) {
        distances_[router] = std::min(distances_[router], distance_over(arc));
      }
      if (reached(router)) seeds.push_back(router);
    }
    search_from(live_, seeds, direction_, distances_);
    return cut;
  }

  // The greatest distance that is left in a part after `repair`; `part` is nearest first.
  template <typename InPart>
  Distance farthest_after_repair(const std::vector<RouterId>& part, InPart in_part) const {
    Distance farthest = 0;
    for (const auto& [router, before] : saved_) {
      if (reached(router) && in_part(router)) farthest = std::max(farthest, distances_[router]);
    }
    // Distances only grew, so the last router that is still reached bounds all that were not cut.
    const auto last =
        std::find_if(part.rbegin(), part.rend(), [&](RouterId router) { return reached(router); });
    return last == part.rend() ? 0 : std::max(farthest, distances_[*last]);
  }

  void undo() {
    for (const auto& [router, before] : saved_) distances_[router] = before;
    saved_.clear();
  }

 private:
  Distance distance_over(ArcId arc) const {
    const Network& network = live_.network();
    if (!live_.live(arc) || !reached(network.neighbour(arc))) return kUnreachable;
    return distances_[network.neighbour(arc)] + step_cost(live_, network.reverse(arc), direction_);
  }

  bool is_supported(RouterId router) const {
    if (distances_[router] == 0) return live_.router_up(router);
    for (const ArcId arc : live_.network().arcs(router)) {
      if (distance_over(arc) == distances_[router]) return true;
    }
    return false;
  }

  const LiveNetwork& live_;
  Direction direction_;
  std::vector<Distance> distances_;
  std::vector<std::pair<RouterId, Distance>> saved_;
};

// The spans of a live network's parts, and what failures make of them.
class Spans {
 public:
  explicit Spans(const LiveNetwork& live)
      : live_(live),
        from_(live, Direction::kFromRoot),
        to_(live, Direction::kToRoot),
        part_of_(live.network().routers(), kNoRouter) {
    for (RouterId root = 0; root < live.network().routers(); ++root) {
      if (from_.reached(root) || !live.router_up(root)) continue;
      parts_.push_back(measure_part(root));
      for (const RouterId router : parts_.back().from) {
        part_of_[router] = static_cast<RouterId>(parts_.size() - 1);
      }
    }
  }

  Distance greatest() const { return greatest_; }

  // The live network has just lost what `failure` names, and nothing else has changed.
  void include_failure(const Phase& failure) {
    std::vector<RouterId> suspects;
    for (const Event& event : failure.events) {
      suspects.push_back(event.a);
      if (names_a_link(event.kind)) suspects.push_back(event.b);
    }
    std::vector<RouterId> cut = from_.repair(suspects);
    to_.repair(suspects);
    for (const Event& event : failure.events) {
      if (part_of_[event.a] == kNoRouter) continue;
      const std::vector<RouterId>& part_from = parts_[part_of_[event.a]].from;
      const std::vector<RouterId>& part_to = parts_[part_of_[event.a]].to;
      const auto in_part = [&](RouterId router) { return part_of_[router] == part_of_[event.a]; };
      greatest_ = std::max(greatest_, from_.farthest_after_repair(part_from, in_part) +
                                          to_.farthest_after_repair(part_to, in_part));
    }
    std::sort(cut.begin(), cut.end());
    for (const RouterId root : cut) {
      if (!from_.reached(root) && live_.router_up(root)) measure_part(root);
    }
    from_.undo();
    to_.undo();
  }

 private:
  struct Part {
    std::vector<RouterId> from;
    std::vector<RouterId> to;
  };

  Part measure_part(RouterId root) {
    Part part{from_.measure(root), to_.measure(root)};
    greatest_ = std::max(greatest_, from_[part.from.back()] + to_[part.to.back()]);
    return part;
  }

  const LiveNetwork& live_;
  RootDistances from_;
  RootDistances to_;
  std::vector<RouterId> part_of_;
  std::vector<Part> parts_;
  Distance greatest_ = 0;
};

}  // namespace

Cost auto_infinity(const Scenario& scenario, const Control* control) {
  return auto_infinity(scenario, std::span<const Phase>(), control);
}

Cost auto_infinity(const Scenario& scenario, std::span<const Phase> failures,
                   const Control* control) {
  LiveNetwork live(scenario);
  std::optional<Spans> spans;
  Distance span = 0;
  for (const Phase& phase : scenario.phases()) {
    throw_if_stopped(control);
    live.apply(phase);
    span = std::max(span, spans.emplace(live).greatest());
  }
  if (failures.empty()) return infinity_above(span);
  const LiveNetwork before = live;
  for (const Phase& failure : failures) {
    throw_if_stopped(control);
    live.apply(failure);
    if (std::all_of(failure.events.begin(), failure.events.end(), is_failure)) {
      spans->include_failure(failure);
    } else {
      span = std::max(span, Spans(live).greatest());
    }
    live.revert(failure, before);
  }
  return infinity_above(std::max(span, spans->greatest()));
}

Cost auto_infinity(const Network& network, std::span<const Event> failures,
                   const Control* control) {
  return auto_infinity(Scenario(network), each_alone(failures), control);
}

void check_infinity(Cost infinity) {
  if (infinity < 2 || infinity > kMaxCost) {
    throw Error(fmt::format("infinity must be from 2 to {}, not {}", kMaxCost, infinity));
  }
}

}  // namespace dvbench
