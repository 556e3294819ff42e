#include "engine/rounds/stepper.h"
#include "engine/rounds/verify.h"
#include "tests/engine/rounds/random_problem.h"

namespace dvbench {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::Optional;

// Leaves it before round 1 of the failure.
void skip_cold_start(Stepper& stepper) {
  while (stepper.step()) {
  }
  ASSERT_TRUE(stepper.next_phase());
}

// The stepper finds cycles by plain walking, whatever the policy.
TEST(LoopFreePolicies, NeverLoopAndEndOnTheShortestPaths) {
  for_many_seeds([](Random& random) {
    const Cost unit = random_unit(random);
    reference::Problem problem = random_network(random, 2 + below(random, 24), unit);
    add_random_phases(random, problem, unit);
    const Scenario scenario = scenario_of(problem);
    RunOptions options = random_rules(random);
    for (const Policy policy : kLoopFreePolicies) {
      options.policies = {policy};
      const RunResult result = run(scenario, options);
      EXPECT_TRUE(result.runs[0].converged);
      EXPECT_EQ(verify(scenario, options, result).fault, std::nullopt);
      for (const PhaseResult& phase : result.runs[0].phases) EXPECT_EQ(phase.loop_rounds, 0U);
      Stepper stepper(scenario, options);
      while (stepper.step() || stepper.next_phase()) {
        for (const RouterId each : stepper.destinations()) {
          ASSERT_THAT(stepper.loops(each), IsEmpty()) << name_of(policy);
        }
      }
    }
  });
}

constexpr RouterId kS = 0;
constexpr RouterId kA = 1;
constexpr RouterId kB = 2;

Network starvation_triangle() { return {3, std::vector<Link>{{kS, kA}, {kA, kB}, {kS, kB, 2}}}; }

// RFC 8966, 2.5.
TEST(Babel, EndsStarvationWithANewSequenceNumber) {
  Stepper stepper(Scenario(starvation_triangle(), {Phase{{{EventKind::kFailLink, kS, kA}}}}),
                  {.policies = {Policy::kBabel}, .destinations = {kS}});
  skip_cold_start(stepper);
  const Offer from_b = stepper.offer(stepper.live().network().find_arc(kA, kB).value(), kS);
  EXPECT_EQ(from_b.kind, Offer::Kind::kUnfeasible);
  EXPECT_EQ(from_b.cost, 3U);
  stepper.step();
  EXPECT_THAT(stepper.state(kA, kS).feasibility_distance, Optional(1));
  EXPECT_THAT(stepper.state(kA, kS).asks, ElementsAre(kB));
  stepper.step();
  EXPECT_THAT(stepper.state(kB, kS).asks, ElementsAre(kS));
  stepper.step();
  EXPECT_THAT(stepper.state(kS, kS).sequence_number, Optional(1));
  stepper.step();
  EXPECT_EQ(stepper.route(kA, kS).next_hop, kNoRouter);
  stepper.step();
  EXPECT_EQ(stepper.route(kA, kS), (Route{3, kB}));
}

TEST(Babel, NumbersOutgrowAnEightBitLane) {
  constexpr unsigned kFailures = 300;
  std::vector<Phase> phases;
  for (unsigned failure = 0; failure < kFailures; ++failure) {
    phases.push_back({{{EventKind::kFailLink, kS, kA}}});
    phases.push_back({{{EventKind::kRestoreLink, kS, kA}}});
  }
  const Scenario scenario(starvation_triangle(), phases);
  const RunOptions options{.policies = {Policy::kBabel}, .destinations = {kS}};
  const RunResult result = run(scenario, options);
  EXPECT_EQ(result.execution.lane_bits, 8U);
  for (std::size_t phase = 3; phase <= phases.size(); ++phase) {
    ASSERT_EQ(result.runs[0].phases.at(phase), result.runs[0].phases.at(phase - 2)) << phase;
  }
  Stepper stepper(scenario, options);
  while (stepper.step() || stepper.next_phase()) {
  }
  EXPECT_THAT(stepper.state(kA, kS).sequence_number, Optional(kFailures));
}

// RFC 7868, 3.6: A, B, C and D in a square, and the link from A to D fails.
TEST(Dual, DiffusesOnlyAsFarAsAFeasibleSuccessor) {
  // D is numbered before B, so that it is C's successor.
  constexpr RouterId kRouterA = 0;
  constexpr RouterId kRouterD = 1;
  constexpr RouterId kRouterB = 2;
  constexpr RouterId kRouterC = 3;
  const std::vector<Link> square{
      {kRouterA, kRouterB}, {kRouterB, kRouterC}, {kRouterC, kRouterD}, {kRouterD, kRouterA}};
  Stepper stepper(
      Scenario(Network(4, square), {Phase{{{EventKind::kFailLink, kRouterA, kRouterD}}}}),
      {.policies = {Policy::kDual}, .destinations = {kRouterA}});
  skip_cold_start(stepper);
  stepper.step();
  EXPECT_TRUE(stepper.state(kRouterD, kRouterA).active);
  EXPECT_THAT(stepper.state(kRouterD, kRouterA).queries, ElementsAre(kRouterC));
  stepper.step();
  EXPECT_FALSE(stepper.state(kRouterC, kRouterA).active);
  EXPECT_EQ(stepper.route(kRouterC, kRouterA), (Route{2, kRouterB}));
  EXPECT_THAT(stepper.state(kRouterC, kRouterA).replies, ElementsAre(kRouterD));
  stepper.step();
  EXPECT_FALSE(stepper.state(kRouterD, kRouterA).active);
  EXPECT_EQ(stepper.route(kRouterD, kRouterA), (Route{3, kRouterC}));
  EXPECT_EQ(stepper.state(kRouterB, kRouterA), (RouteState{.feasibility_distance = 1}));
}

}  // namespace
}  // namespace dvbench
