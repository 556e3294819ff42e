// Lanes give way to columns and bundles in mid-phase, and no figure may show it.

#include "tests/engine/rounds/agreement.h"

namespace dvbench {
namespace {

// The result with no hand-over.
RunResult run_on_lanes(const Scenario& scenario, RunOptions options) {
  options.columns_from_round = options.max_rounds;
  return run(scenario, options);
}

// A grid with diagonals, so that loops of three outlast the masks.
std::vector<Link> mesh_links(RouterId side) {
  std::vector<Link> links;
  for (RouterId cell = 0; cell < side * side; ++cell) {
    const Cost cost = 1 + cell % 3;
    const bool has_right = cell % side + 1 < side;
    const bool has_below = cell / side + 1 < side;
    if (has_right) links.push_back({cell, cell + 1, cost, cost});
    if (has_below) links.push_back({cell, cell + side, 2, 2});
    if (has_right && has_below) links.push_back({cell, cell + side + 1, 3, 3});
  }
  return links;
}

// Counts to infinity are handed over at a random round, in words of both sizes.
TEST(Columns, GoOnExactlyWhereTheLanesStopped) {
  unsigned handed_over = 0;
  for_many_seeds([&](Random& random) {
    const Cost unit = one_of(random, {1U, 40U, 10'000'000U});
    reference::Problem problem = random_network(random, 4 + below(random, 70), unit);
    const RouterId failing = below(random, problem.routers);
    problem.later_phases = {Phase{{{EventKind::kFailRouter, failing}}},
                            Phase{{{EventKind::kRestoreRouter, failing}}}};
    for (const Link& link : problem.links) {
      if (below(random, 8) != 0) continue;
      problem.later_phases.front().events.push_back({EventKind::kFailLink, link.a, link.b});
    }
    RunOptions options = random_rules(random);
    options.policies = {kPolicies.begin(), kPolicies.end()};
    options.infinity = unit * (20 + below(random, 100));
    options.destinations = random.sample(problem.routers, 3);
    options.destinations.push_back(failing);
    options.by_destination = below(random, 2) == 0;
    options.isa = supported_isas().at(below(random, supported_isas().size()));
    const Scenario scenario = scenario_of(problem);
    const std::uint64_t on_lanes = run_on_lanes(scenario, options).execution.relaxations;
    options.columns_from_round = 1 + below(random, 25);
    expect_same_run(scenario, options, answers_to(problem, options));
    handed_over += run(scenario, options).execution.relaxations != on_lanes ? 1U : 0U;
  });
  EXPECT_GT(handed_over, 10U);
}

// Router 0 joins a long line to a mesh. The mesh is cut off and counts, while a dearer link sends a
// climb down the line, which meets a loop of its own only later.
TEST(Columns, LeaveALaneWhoseConnectedPartStillClimbs) {
  constexpr RouterId kMesh = 307;
  constexpr RouterId kSide = 20;
  std::vector<Link> links{{0, kMesh}};
  for (RouterId router = 0; router + 1 < kMesh; ++router) {
    const Cost cost = router < 300 ? 10 : 1;
    links.push_back({router, router + 1, cost, cost});
  }
  for (RouterId cell = 0; cell < kSide * kSide; ++cell) {
    if (cell % kSide + 1 < kSide) links.push_back({kMesh + cell, kMesh + cell + 1});
    if (cell / kSide + 1 < kSide) links.push_back({kMesh + cell, kMesh + cell + kSide});
  }
  const Scenario scenario(Network(kMesh + kSide * kSide, links),
                          {Phase{{{EventKind::kFailLink, 0, kMesh},
                                  {EventKind::kSetCost, 0, 1, 19},
                                  {EventKind::kSetCost, 150, 151, 11}}}});
  RunOptions options{.policies = {Policy::kNone}, .infinity = 4000, .destinations = {0}};
  const PhaseResult on_lanes = run_on_lanes(scenario, options).runs[0].phases[1];
  EXPECT_EQ(on_lanes.loop_rounds, 3997U);
  for (const std::uint32_t round : {10U, 30U, 60U, 100U}) {
    options.columns_from_round = round;
    EXPECT_EQ(run(scenario, options).runs[0].phases[1], on_lanes) << round;
  }
}

// These counts last for several turns, and there are more of them than threads.
TEST(Columns, TakeTurnsWithoutLosingARound) {
  const Scenario scenario(Network(64, mesh_links(8)),
                          {Phase{{{EventKind::kFailRouter, 9}, {EventKind::kFailRouter, 50}}}});
  RunOptions options{.policies = {kPolicies.begin(), kPolicies.end()}, .infinity = 8000};
  // So that there are several batches, and so several threads.
  for (RouterId router = 0; router < 64; ++router) options.destinations.push_back(router);
  for (const std::uint32_t max_rounds : {2500U, 100'000U}) {
    options.max_rounds = max_rounds;
    const RunResult on_lanes = run_on_lanes(scenario, options);
    EXPECT_EQ(on_lanes.runs[0].converged, max_rounds > 8000);
    for (options.threads = 1; options.threads <= 2; ++options.threads) {
      const RunResult result = run(scenario, options);
      EXPECT_EQ(result.execution.threads, options.threads);
      EXPECT_LT(result.execution.relaxations, on_lanes.execution.relaxations / 4);
      for (std::size_t policy = 0; policy < kPolicies.size(); ++policy) {
        EXPECT_EQ(result.runs[policy].phases, on_lanes.runs[policy].phases);
      }
    }
  }
}

// A random network, and a pocket that hangs from it by a cheap link, which fails, and a dear one,
// which is the last.
reference::Problem random_detour(Random& random, Cost unit) {
  reference::Problem problem =
      random_network(random, 4 + below(random, one_of(random, {12U, 12U, 70U})), unit);
  const RouterId gate = problem.routers;
  const RouterId cheap = below(random, gate);
  problem.routers += 2 + below(random, one_of(random, {3U, 3U, 24U}));
  for (RouterId router = gate + 1; router < problem.routers; ++router) {
    problem.links.push_back({gate + below(random, router - gate), router, unit, unit});
  }
  const Cost dear = unit * (10 + below(random, 50));
  problem.links.push_back({cheap, gate, unit, unit});
  problem.links.push_back({below(random, gate), problem.routers - 1, dear, dear});
  add_random_phases(random, problem, unit);
  problem.later_phases.insert(problem.later_phases.begin(),
                              Phase{{{EventKind::kFailLink, cheap, gate}}});
  return problem;
}

// Holds a run to the reference, with hand-overs forced from a round up to `latest`. Returns whether
// a bundle took part.
bool check_bundled_run(Random& random, const reference::Problem& problem, RunOptions options,
                       std::uint32_t latest) {
  options.isa = supported_isas().at(below(random, supported_isas().size()));
  options.columns_from_round = 1 + below(random, latest);
  const Scenario scenario = scenario_of(problem);
  expect_same_run(scenario, options, answers_to(problem, options));

  // Figures by destination rule out bundles, but not columns.
  const std::uint64_t work = run(scenario, options).execution.relaxations;
  options.by_destination = true;
  return run(scenario, options).execution.relaxations != work;
}

TEST(Bundles, GiveBackWhatTheLanesWouldHaveReached) {
  unsigned handed_over = 0;
  for_many_seeds([&](Random& random) {
    const Cost unit = one_of(random, {1U, 40U, 2000U});
    const reference::Problem problem = random_detour(random, unit);
    RunOptions options = random_rules(random);
    options.policies = {kPolicies.begin(), kPolicies.end()};
    if (below(random, 3) == 0) options.infinity = unit * (20 + below(random, 60));
    if (below(random, 6) == 0) options.max_rounds = 10 + below(random, 40);
    if (problem.routers > 40 || below(random, 2) == 0) {
      options.destinations = random.sample(problem.routers - 1, 1 + below(random, 4));
      options.destinations.push_back(problem.routers - 1);
    }
    handed_over += check_bundled_run(random, problem, options, 25) ? 1U : 0U;
  });
  EXPECT_GT(handed_over, 5U);
}

// Bundles take pockets of six routers or more, and columns the smaller.
TEST(Bundles, CountToInfinityAsTheReferenceDoes) {
  unsigned bundled = 0;
  for_many_seeds([&](Random& random) {
    const Cost unit = one_of(random, {1U, 2000U});
    reference::Problem problem = random_detour(random, unit);
    const Link dear = problem.links.back();
    problem.later_phases.front().events.push_back({EventKind::kFailLink, dear.a, dear.b});
    RunOptions options = random_rules(random);
    options.policies = {kPolicies.begin(), kPolicies.end()};
    options.infinity = unit * (20 + below(random, 40));
    if (below(random, 6) == 0) options.max_rounds = 10 + below(random, 40);
    options.threads = 1 + below(random, 3);
    bundled += check_bundled_run(random, problem, options, 12) ? 1U : 0U;
  });
  EXPECT_GT(bundled, 5U);
}

// The pocket's own routers keep every other lane of the tile at work meanwhile.
TEST(Bundles, TakeACutOffPocketUnasked) {
  constexpr RouterId kMesh = 400;
  std::vector<Link> links = mesh_links(20);
  for (RouterId router = kMesh; router < kMesh + 10; ++router)
    links.push_back({router - 1, router});
  const Scenario scenario(Network(kMesh + 10, links),
                          {Phase{{{EventKind::kFailLink, kMesh - 1, kMesh}}}});
  RunOptions options{.policies = {Policy::kNone}, .infinity = 2000};
  const RunResult result = run(scenario, options);
  const RunResult on_lanes = run_on_lanes(scenario, options);
  EXPECT_EQ(result.runs[0].phases, on_lanes.runs[0].phases);
  EXPECT_LT(result.execution.relaxations, on_lanes.execution.relaxations / 2);
}

// Twenty destinations climb, which takes more than one vector on every instruction set.
TEST(Bundles, TakeALongClimbUnasked) {
  constexpr RouterId kMesh = 36;
  constexpr RouterId kRouters = kMesh + 20;
  reference::Problem problem{kRouters, mesh_links(6)};
  for (RouterId router = kMesh; router < kRouters; ++router) {
    problem.links.push_back({router == kMesh ? kMesh - 1 : kMesh, router});
  }
  problem.links.push_back({0, kMesh, 300, 300});
  problem.later_phases = {Phase{{{EventKind::kFailLink, kMesh - 1, kMesh}}},
                          Phase{{{EventKind::kRestoreLink, kMesh - 1, kMesh}}}};
  const Scenario scenario = scenario_of(problem);
  RunOptions options{.policies = {Policy::kSplitHorizon, Policy::kPoisonReverse},
                     .infinity = 70'000};
  const auto answers = answers_to(problem, options);
  EXPECT_GT(answers.front().phases[1].outage, 30'000U);
  std::set<std::uint64_t> work;
  for (const Isa isa : supported_isas()) {
    options.isa = isa;
    expect_same_run(scenario, options, answers);
    work.insert(run(scenario, options).execution.relaxations);
  }
  EXPECT_THAT(work, testing::ElementsAre(
                        testing::Lt(run_on_lanes(scenario, options).execution.relaxations)));
}

}  // namespace
}  // namespace dvbench
