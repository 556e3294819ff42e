#include "tests/reference/reference_model.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "tests/reference/rules.h"

namespace dvbench::reference {
namespace {

constexpr std::uint64_t kNoPath = std::uint64_t{1} << 60;

enum class Direction { kToEnd, kFromEnd };

struct World {
  explicit World(const Problem& problem) : up(problem.routers, true), cost(problem.routers) {
    for (const Link& link : problem.links) {
      cost[link.a][link.b] = link.cost_ab;
      cost[link.b][link.a] = link.cost_ba;
    }
  }

  void apply(const Phase& phase) {
    for (const auto& [kind, a, b, new_cost] : phase.events) {
      if (kind == EventKind::kFailLink) failed.insert(std::minmax(a, b));
      if (kind == EventKind::kRestoreLink) failed.erase(std::minmax(a, b));
      if (kind == EventKind::kSetCost) cost[a][b] = cost[b][a] = new_cost;
      if (kind == EventKind::kSetOneWayCost) cost[a][b] = new_cost;
      if (kind == EventKind::kFailRouter) up[a] = false;
      if (kind == EventKind::kRestoreRouter) up[a] = true;
    }
    live.assign(up.size(), {});
    for (RouterId r = 0; r < up.size(); ++r) {
      for (const auto& [v, w] : cost[r]) {
        if (up[r] && up[v] && !failed.contains(std::minmax(r, v))) live[r].emplace_back(v, w);
      }
    }
  }

  // The cost of the cheapest path between each router and `end`, by relaxing until nothing falls.
  std::vector<std::uint64_t> path_costs(RouterId end, Direction direction) const {
    std::vector<std::uint64_t> path(up.size(), kNoPath);
    if (up[end]) path[end] = 0;
    for (std::vector<std::uint64_t> before; path != before;) {
      before = path;
      for (RouterId r = 0; r < up.size(); ++r) {
        for (const auto& [v, w] : live[r]) {
          if (direction == Direction::kToEnd) path[r] = std::min(path[r], path[v] + w);
          if (direction == Direction::kFromEnd) path[v] = std::min(path[v], path[r] + w);
        }
      }
    }
    return path;
  }

  std::vector<bool> up;
  std::vector<std::map<RouterId, Cost>> cost;
  std::set<std::pair<RouterId, RouterId>> failed;
  std::vector<std::vector<std::pair<RouterId, Cost>>> live;
};

// Whether a packet that follows next hops over live links gets from `start` to `destination`.
bool arrives(const World& world, const Column& column, RouterId start, RouterId destination) {
  RouterId at = start;
  for (std::size_t hops = 0; hops < column.size() && at != destination; ++hops) {
    const RouterId hop = column[at].route.next_hop;
    const auto& links = world.live[at];
    if (std::none_of(links.begin(), links.end(), [&](auto link) { return link.first == hop; })) {
      return false;
    }
    at = hop;
  }
  return at == destination;
}

bool has_cycle(const Column& column) {
  for (RouterId start = 0; start < column.size(); ++start) {
    RouterId at = start;
    for (std::size_t hops = 0; hops <= column.size() && at != kNoRouter; ++hops)
      at = column[at].route.next_hop;
    if (at != kNoRouter) return true;
  }
  return false;
}

// What the figures need to know of a route within one phase.
struct Watch {
  bool had_next_hop = false;
  Cost last_finite = 0;
  unsigned rises = 0;
  std::vector<std::uint64_t> undelivered_in;  // rounds
};

class Simulation {
 public:
  Simulation(const Problem& problem, Policy policy, Cost infinity, const RunOptions& options)
      : world_(problem), policy_(policy), infinity_(infinity), options_(options) {
    for (RouterId d = 0; d < problem.routers; ++d) {
      const auto& chosen = options.destinations;
      if (!chosen.empty() && std::count(chosen.begin(), chosen.end(), d) == 0) continue;
      columns_[d] = Column(problem.routers, {.route = {infinity}, .distance = infinity});
    }
  }

  std::optional<PhaseResult> run_phase(const Phase& phase) {
    begin_phase(phase);
    PhaseResult result;
    for (std::uint64_t round = 1; run_round(round, result); ++round) {
      if (round > options_.max_rounds) return std::nullopt;
    }
    end_phase(result);
    is_cold_start_ = false;
    return result;
  }

  Tables tables() const {
    Tables all(world_.up.size(), std::vector<Route>(world_.up.size(), {infinity_}));
    for (const auto& [d, column] : columns_) {
      for (RouterId r = 0; r < column.size(); ++r) all[r][d] = column[r].route;
    }
    return all;
  }

 private:
  void begin_phase(const Phase& phase) {
    world_.apply(phase);
    for (auto& [d, column] : columns_) {
      own_[d] = {};
      watches_[d].clear();
      own_[d].destination = d;
      for (RouterId r = 0; r < column.size(); ++r) {
        Entry& entry = column[r];
        const bool had_next_hop = entry.route.next_hop != kNoRouter;
        if (r == d) entry.route = {0};
        if (!world_.up[r]) {
          entry = {
              .route = {infinity_}, .distance = infinity_, .number = r == d ? entry.number : 0};
        }
        watches_[d].push_back({had_next_hop, entry.route.cost});
      }
    }
  }

  // Returns the entries that carry the change.
  std::uint64_t count_change(const Entry& entry, Watch& watch, RouterId r,
                             DestinationFigures& own) const {
    const bool finite = entry.route.cost < infinity_;
    const std::uint64_t links = world_.live[r].size();
    const std::uint64_t entries = links - (policy_ == Policy::kSplitHorizon && finite ? 1 : 0);
    ++own.route_changes;
    own.messages += links;
    own.entries += entries;
    if (finite) {
      own.peak_cost = std::max<std::uint64_t>(own.peak_cost, entry.route.cost);
      if (entry.route.cost > watch.last_finite && ++watch.rises >= 3) own.counting_destinations = 1;
      watch.last_finite = entry.route.cost;
    }
    return entries;
  }

  // Returns whether the phase goes on.
  bool run_round(std::uint64_t round, PhaseResult& result) {
    RoundFigures& figures = result.series.emplace_back();
    std::set<RouterId> senders;
    bool unsettled = false;
    for (auto& [d, column] : columns_) {
      const Column before = column;
      std::vector<Watch>& watches = watches_[d];
      DestinationFigures& own = own_[d];
      for (RouterId r = 0; r < column.size(); ++r) {
        Watch& watch = watches[r];
        if (!is_cold_start_ && !arrives(world_, before, r, d))
          watch.undelivered_in.push_back(round);
        const Step step = next_entry({policy_, infinity_, options_, before, d, r, world_.live[r]});
        column[r] = step.entry;
        own.signals += step.signals;
        unsettled = unsettled || column[r] != before[r] || column[r].is_busy();
        if (column[r].route == before[r].route) continue;
        result.rounds = own.rounds = round;
        ++figures.route_changes;
        figures.entries += count_change(column[r], watch, r, own);
        senders.insert(r);
      }
      if (!has_cycle(column)) continue;
      ++figures.looped_destinations;
      ++own.loop_rounds;
      own.looped_destinations = 1;
    }
    for (const RouterId r : senders) figures.messages += world_.live[r].size();
    return unsettled || !senders.empty();
  }

  void end_phase(PhaseResult& result) {
    result.series.resize(result.rounds);
    result.messages = 0;
    for (const RoundFigures& round : result.series) *result.messages += round.messages;
    for (const auto& [d, column] : columns_) {
      const auto path = world_.path_costs(d, Direction::kToEnd);
      DestinationFigures& own = own_[d];
      for (RouterId r = 0; r < column.size(); ++r) {
        if (path[r] < kNoPath && path[r] >= infinity_) ++result.beyond_infinity;
        const Watch& watch = watches_[d][r];
        if (column[r].route.next_hop == kNoRouter) {
          if (watch.had_next_hop && world_.up[r] && world_.up[d]) ++own.cut_off;
          continue;
        }
        own.outage += watch.undelivered_in.size();
        for (const std::uint64_t round : watch.undelivered_in)
          ++result.series.at(round - 1).undelivered;
        ++own.reachable;
        own.cost_sum += column[r].route.cost;
        own.hop_sum += column[r].route.next_hop;
      }
      result.by_destination.push_back(own);
      if (own.counting_destinations != 0 &&
          result.counting_toward.size() < PhaseResult::kNamedDestinations) {
        result.counting_toward.push_back(d);
      }
      result.peak_cost = std::max(result.peak_cost, own.peak_cost);
      for (const auto sum :
           {&Figures::route_changes, &Figures::entries, &Figures::looped_destinations,
            &Figures::loop_rounds, &Figures::counting_destinations, &Figures::reachable,
            &Figures::cost_sum, &Figures::hop_sum, &Figures::outage, &Figures::cut_off,
            &Figures::signals}) {
        result.*sum += own.*sum;
      }
    }
  }

  World world_;
  Policy policy_;
  Cost infinity_;
  const RunOptions& options_;
  std::map<RouterId, Column> columns_;
  std::map<RouterId, DestinationFigures> own_;
  std::map<RouterId, std::vector<Watch>> watches_;
  bool is_cold_start_ = true;
};

std::vector<Phase> all_phases(const Problem& problem) {
  std::vector<Phase> phases = problem.later_phases;
  phases.insert(phases.begin(), Phase{});
  return phases;
}

}  // namespace

Cost auto_infinity(const Problem& problem) {
  World world(problem);
  std::uint64_t span = 0;
  for (const Phase& phase : all_phases(problem)) {
    world.apply(phase);
    std::vector<bool> in_earlier_part(problem.routers);
    for (RouterId root = 0; root < problem.routers; ++root) {
      if (in_earlier_part[root]) continue;
      const auto from_root = world.path_costs(root, Direction::kFromEnd);
      const auto to_root = world.path_costs(root, Direction::kToEnd);
      std::uint64_t from = 0;
      std::uint64_t to = 0;
      for (RouterId other = 0; other < problem.routers; ++other) {
        if (from_root[other] == kNoPath) continue;
        in_earlier_part[other] = true;
        from = std::max(from, from_root[other]);
        to = std::max(to, to_root[other]);
      }
      span = std::max(span, from + to);
    }
  }
  return static_cast<Cost>(std::max<std::uint64_t>(16, span + 1));
}

Answer simulate(const Problem& problem, Policy policy, Cost infinity, const RunOptions& options) {
  Simulation simulation(problem, policy, infinity, options);
  Answer answer;
  for (const Phase& phase : all_phases(problem)) {
    const std::optional<PhaseResult> result = simulation.run_phase(phase);
    if (!result) break;
    answer.phases.push_back(*result);
    answer.tables.push_back(simulation.tables());
  }
  return answer;
}

}  // namespace dvbench::reference
