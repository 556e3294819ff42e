// Rings and lines, which have a kernel of their own.

#include "tests/engine/rounds/agreement.h"

namespace dvbench {
namespace {

// Events on any of the links, so that waves start far apart, and meet.
Phase random_chain_events(Random& random, const reference::Problem& problem, Cost unit) {
  Phase phase;
  for (std::uint32_t events = 1 + below(random, 3); events > 0; --events) {
    const Link link = problem.links[below(random, problem.links.size())];
    phase.events.push_back({one_of(random, {EventKind::kFailLink, EventKind::kFailRouter,
                                            EventKind::kSetCost, EventKind::kSetOneWayCost}),
                            link.a, link.b, unit * (1 + below(random, 40))});
  }
  return phase;
}

RunOptions random_chain_rules(Random& random, const reference::Problem& problem, Cost unit) {
  RunOptions options = random_rules(random);
  options.policies = {kPolicies.begin(), kPolicies.end()};
  options.isa = supported_isas().at(below(random, supported_isas().size()));
  options.narrow_tiles = below(random, 3) == 0;
  if (below(random, 3) == 0) options.infinity = 2 + below(random, 4 * unit * problem.routers);
  return options;
}

TEST(Chains, AgreeWithTheReference) {
  std::uint64_t loops_under_a_mask = 0;
  for_many_seeds([&](Random& random) {
    const Cost unit = random_unit(random);
    reference::Problem problem =
        random_chain(random, 3 + below(random, one_of(random, {6U, 16U, 16U, 40U})), unit);
    add_random_phases(random, problem, unit);
    problem.later_phases.insert(problem.later_phases.begin(),
                                random_chain_events(random, problem, unit));
    RunOptions options = random_chain_rules(random, problem, unit);
    if (below(random, 8) == 0) options.max_rounds = 1 + below(random, 60);
    const std::vector<reference::Answer> answers = answers_to(problem, options);
    expect_same_run(scenario_of(problem), options, answers);
    for (const PhaseResult& phase : answers[1].phases) loops_under_a_mask += phase.loop_rounds;
  });
  EXPECT_GT(loops_under_a_mask, 0U);
}

// By destination, a run stays on lanes, so this also holds the two kernels to each other.
TEST(Chains, AgreeWithTheReferenceBeyondOneBlock) {
  constexpr unsigned kStride = 8;
  for_many_seeds(
      [](Random& random) {
        const Cost unit = random_unit(random);
        reference::Problem problem = random_chain(random, 127 + below(random, 140), unit);
        problem.later_phases = {random_chain_events(random, problem, unit)};
        RunOptions options = random_rules(random);
        options.policies = {one_of(random, {Policy::kNone, random_policy(random)})};
        options.infinity = unit * (200 + below(random, 400));
        expect_same_large_run(random, problem, options);
      },
      kStride);
}

TEST(Chains, AreSweptAsTheReferenceWould) {
  for_many_seeds([](Random& random) {
    const Cost unit = random_unit(random);
    reference::Problem problem = random_chain(random, 3 + below(random, 20), unit);
    std::vector<Phase> failures{Phase{{{EventKind::kFailRouter, below(random, problem.routers)}}}};
    while (failures.size() < 4) failures.push_back(random_chain_events(random, problem, unit));
    RunOptions options = random_chain_rules(random, problem, unit);
    const SweepResult swept = sweep_after(scenario_of(problem), failures, options);

    options.infinity = swept.infinity;
    auto row = swept.rows.begin();
    for (const Phase& failure : failures) {
      problem.later_phases = {failure};
      for (const reference::Answer& answer : answers_to(problem, options)) {
        EXPECT_EQ(Figures(*row), Figures(answer.phases.back())) << name_of(row->policy);
        ++row;
      }
    }
  });
}

TEST(Chains, LeaveALoneCountToAColumn) {
  std::vector<Link> links;
  for (RouterId router = 1; router < 200; ++router) links.push_back({router - 1, router});
  const Scenario line(Network(200, links), {Phase{{{EventKind::kFailRouter, 0}}}});
  RunOptions options{.policies = {Policy::kNone}, .infinity = 20'000};
  const RunResult chosen = run(line, options);
  options.columns_from_round = options.max_rounds;
  const RunResult on_lanes = run(line, options);
  EXPECT_EQ(chosen.runs[0].phases, on_lanes.runs[0].phases);
  EXPECT_LT(4 * chosen.execution.relaxations, on_lanes.execution.relaxations);
}

}  // namespace
}  // namespace dvbench
