#include "tests/reference/reference_model.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

namespace dvbench::reference {
namespace {

constexpr std::uint64_t kNoPath = std::uint64_t{1} << 60;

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

  // Floyd and Warshall's algorithm.
  std::vector<std::vector<std::uint64_t>> path_costs() const {
    std::vector<std::vector<std::uint64_t>> path(up.size(), std::vector(up.size(), kNoPath));
    for (RouterId r = 0; r < up.size(); ++r) {
      if (up[r]) path[r][r] = 0;
      for (const auto& [v, w] : live[r]) path[r][v] = w;
    }
    for (RouterId via = 0; via < up.size(); ++via) {
      for (auto& from : path) {
        for (RouterId to = 0; to < up.size(); ++to)
          from[to] = std::min(from[to], from[via] + path[via][to]);
      }
    }
    return path;
  }

  std::vector<bool> up;
  std::vector<std::map<RouterId, Cost>> cost;
  std::set<std::pair<RouterId, RouterId>> failed;
  std::vector<std::vector<std::pair<RouterId, Cost>>> live;
};

struct Entry {
  Route route;
  std::uint32_t age = 0;
  Cost last_finite = 0;
  unsigned rises = 0;
};

using Column = std::vector<Entry>;  // every router's route to one destination

bool has_cycle(const Column& column) {
  for (RouterId start = 0; start < column.size(); ++start) {
    RouterId at = start;
    for (std::size_t hops = 0; hops <= column.size() && at != kNoRouter; ++hops)
      at = column[at].route.next_hop;
    if (at != kNoRouter) return true;
  }
  return false;
}

class Simulation {
 public:
  Simulation(const Problem& problem, Policy policy, Cost infinity, const RunOptions& options)
      : world_(problem), policy_(policy), infinity_(infinity), options_(options) {
    for (RouterId d = 0; d < problem.routers; ++d) {
      const auto& chosen = options.destinations;
      if (!chosen.empty() && std::count(chosen.begin(), chosen.end(), d) == 0) continue;
      columns_[d] = Column(problem.routers, {{infinity}});
    }
  }

  std::optional<PhaseResult> run_phase(const Phase& phase) {
    begin_phase(phase);
    PhaseResult result;
    for (std::uint64_t round = 1; run_round(round, result); ++round) {
      if (round > options_.max_rounds) return std::nullopt;
    }
    end_phase(result);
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
      own_[d].destination = d;
      for (RouterId r = 0; r < column.size(); ++r) {
        if (r == d) column[r].route = {0};
        if (!world_.up[r]) column[r].route = {infinity_};
        column[r] = {column[r].route, 0, column[r].route.cost, 0};
      }
    }
  }

  Entry choose(const Column& column, RouterId r) const {
    const Entry& present = column[r];
    Entry best{{infinity_}, 0, present.last_finite, present.rises};
    for (const auto& [v, w] : world_.live[r]) {
      std::uint64_t offer = std::uint64_t{w} + column[v].route.cost;
      std::uint32_t age = 0;
      if (column[v].route.next_hop == r && policy_ != Policy::kNone) {
        age = present.age + 1;
        const bool stands_in = policy_ == Policy::kSplitHorizon && present.route.next_hop == v &&
                               age < options_.timeout_rounds;
        offer = stands_in ? present.route.cost : infinity_;
      }
      const bool keeps = options_.ties == Ties::kKeep && v == present.route.next_hop;
      if (offer < infinity_ && (offer < best.route.cost || (offer == best.route.cost && keeps))) {
        best.route = {static_cast<Cost>(offer), v};
        best.age = age;
      }
    }
    return best;
  }

  // Returns the entries that carry the change.
  std::uint64_t count_change(Entry& entry, RouterId r, DestinationFigures& own) const {
    const bool finite = entry.route.cost < infinity_;
    const std::uint64_t links = world_.live[r].size();
    const std::uint64_t entries = links - (policy_ == Policy::kSplitHorizon && finite ? 1 : 0);
    ++own.route_changes;
    own.messages += links;
    own.entries += entries;
    if (finite) {
      own.peak_cost = std::max<std::uint64_t>(own.peak_cost, entry.route.cost);
      if (entry.route.cost > entry.last_finite && ++entry.rises >= 3) own.counting_destinations = 1;
      entry.last_finite = entry.route.cost;
    }
    return entries;
  }

  // Returns whether a route changed or is held.
  bool run_round(std::uint64_t round, PhaseResult& result) {
    RoundFigures& figures = result.series.emplace_back();
    std::set<RouterId> senders;
    bool held = false;
    for (auto& [d, column] : columns_) {
      const Column before = column;
      for (RouterId r = 0; r < column.size(); ++r) {
        if (r != d) column[r] = choose(before, r);
        held = held || column[r].age > 0;
        if (column[r].route == before[r].route) continue;
        result.rounds = own_[d].rounds = round;
        ++figures.route_changes;
        figures.entries += count_change(column[r], r, own_[d]);
        senders.insert(r);
      }
      if (!has_cycle(column)) continue;
      ++figures.looped_destinations;
      ++own_[d].loop_rounds;
      own_[d].looped_destinations = 1;
    }
    for (const RouterId r : senders) figures.messages += world_.live[r].size();
    return held || !senders.empty();
  }

  void end_phase(PhaseResult& result) {
    result.series.resize(result.rounds);
    result.messages = 0;
    for (const RoundFigures& round : result.series) *result.messages += round.messages;
    const auto path = world_.path_costs();
    for (const auto& [d, column] : columns_) {
      DestinationFigures& own = own_[d];
      for (RouterId r = 0; r < column.size(); ++r) {
        if (path[r][d] < kNoPath && path[r][d] >= infinity_) ++result.beyond_infinity;
        if (column[r].route.next_hop == kNoRouter) continue;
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
            &Figures::cost_sum, &Figures::hop_sum}) {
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
    const auto path = world.path_costs();
    for (RouterId root = 0; root < problem.routers; ++root) {
      std::uint64_t from = 0;
      std::uint64_t to = 0;
      bool lowest = true;
      for (RouterId other = 0; other < problem.routers; ++other) {
        if (path[root][other] >= kNoPath) continue;
        lowest = lowest && other >= root;
        from = std::max(from, path[root][other]);
        to = std::max(to, path[other][root]);
      }
      if (lowest) span = std::max(span, from + to);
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
