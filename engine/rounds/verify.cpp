#include "engine/rounds/verify.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>

#include "engine/rounds/simulate.h"

namespace dvbench {
namespace {

// Checks tiles from several threads, and adds up the routes that it has seen.
class Checker {
 public:
  Checker(const Scenario& scenario, const RunOptions& options)
      : scenario_(scenario), options_(options) {}

  void check(const TileTables& tile) {
    LiveNetwork live(scenario_);
    for (std::size_t phase = 0; phase <= tile.phase(); ++phase)
      live.apply(scenario_.phases()[phase]);
    std::vector<Route> routes(scenario_.network().routers());
    // A loop-free policy may pass over a lower-numbered neighbour whose equal offer is unfeasible.
    const Ties ties = traits_of(tile.policy()).loop_free ? Ties::kKeep : options_.ties;
    Figures sums;
    std::optional<std::string> fault;
    for (std::size_t column = 0; column < tile.destinations().size() && !fault; ++column) {
      throw_if_stopped(options_.control);
      for (RouterId router = 0; router < routes.size(); ++router) {
        const Route route = routes[router] = tile.route(router, column);
        if (route.next_hop == kNoRouter) continue;
        ++sums.reachable;
        sums.cost_sum += route.cost;
        sums.hop_sum += route.next_hop;
      }
      fault = find_wrong_route(live, tile.destinations()[column], routes, tile.infinity(), ties);
    }
    const std::lock_guard lock(mutex_);
    sums_[{tile.policy(), tile.phase()}].include(sums);
    verification_.routes += routes.size() * tile.destinations().size();
    if (fault) note(tile.policy(), tile.phase(), *fault);
  }

  void compare(Policy policy, std::size_t phase, const Figures& reported) {
    const Figures& sums = sums_[{policy, phase}];
    if (sums.reachable != reported.reachable || sums.cost_sum != reported.cost_sum ||
        sums.hop_sum != reported.hop_sum) {
      note(policy, phase, "the routes do not add up to reachable, cost_sum and hop_sum");
    }
  }

  const Verification& verification() const { return verification_; }

 private:
  void note(Policy policy, std::size_t phase, const std::string& fault) {
    if (verification_.fault) return;
    verification_.fault = fmt::format("{}, phase {}: {}", name_of(policy), phase, fault);
  }

  const Scenario& scenario_;
  const RunOptions& options_;
  std::mutex mutex_;
  std::map<std::pair<Policy, std::size_t>, Figures> sums_;
  Verification verification_;
};

}  // namespace

Verification verify(const Scenario& scenario, RunOptions options, const RunResult& result) {
  options.infinity = result.infinity;
  std::sort(options.policies.begin(), options.policies.end());
  options.policies.erase(std::unique(options.policies.begin(), options.policies.end()),
                         options.policies.end());
  Checker checker(scenario, options);
  std::map<Policy, std::size_t> finished_phases;
  for (const PolicyResult& policy : result.runs)
    finished_phases[policy.policy] = policy.phases.size();
  // Some tiles may finish a phase that was given up, and which they are depends on their width.
  run(scenario, options, [&](const TileTables& tile) {
    const auto finished = finished_phases.find(tile.policy());
    if (finished != finished_phases.end() && tile.phase() < finished->second) checker.check(tile);
  });
  for (const PolicyResult& policy : result.runs) {
    for (std::size_t phase = 0; phase < policy.phases.size(); ++phase) {
      checker.compare(policy.policy, phase, policy.phases[phase]);
    }
  }
  return checker.verification();
}

Verification verify(const Scenario& scenario, std::span<const Phase> failures, RunOptions options,
                    const SweepResult& result) {
  if (failures.empty() || result.rows.size() % failures.size() != 0) {
    throw Error("the sweep's rows are not those of these failures");
  }
  options.infinity = result.infinity;
  const std::size_t policies = result.rows.size() / failures.size();
  const std::size_t phase = scenario.phases().size();
  Verification all;
  for (std::size_t index = 0; index < result.rows.size() && !all.fault; ++index) {
    const FailureResult& row = result.rows[index];
    if (!row.converged) continue;
    const Scenario failed = scenario.followed_by(failures[index / policies]);
    options.policies = {row.policy};
    Checker checker(failed, options);
    const RunResult alone = run(failed, options, [&](const TileTables& tile) {
      if (tile.phase() == phase) checker.check(tile);
    });
    checker.compare(row.policy, phase, row);
    all.routes += checker.verification().routes;
    all.fault = checker.verification().fault;
    for (const FigureTraits& figure : kFigureTable) {
      if (all.fault || !is_recorded(figure, result.figures_version)) continue;
      if (alone.runs.front().phases.back().*figure.member == row.*figure.member) continue;
      all.fault = fmt::format("{}: a run of its own gives other figures", name_of(row.policy));
    }
    if (!all.fault) continue;
    all.fault =
        fmt::format("{} at router {}, {}", name_of(row.failure.kind), row.failure.a, *all.fault);
  }
  return all;
}

Verification verify(const Network& network, RunOptions options, const SweepResult& result) {
  if (result.rows.empty()) return {};
  std::vector<Phase> failures;
  for (const FailureResult& row : result.rows) failures.push_back({{row.failure}});
  return verify(Scenario(network), failures, std::move(options), result);
}

}  // namespace dvbench
