#include "engine/rounds/matrices.h"
#include "engine/rounds/stepper.h"
#include "engine/rounds/verify.h"
#include "tests/engine/rounds/random_problem.h"

namespace dvbench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Optional;
using testing::ThrowsMessage;

// X, Y and Z of Kurose and Ross's example.
Network triangle() { return {3, std::vector<Link>{{0, 1, 4}, {1, 2, 1}, {0, 2, 50}}}; }
Scenario rising_cost() { return Scenario(triangle(), {Phase{{{EventKind::kSetCost, 0, 1, 60}}}}); }

TEST(Network, RefusesWhatIsNoSimpleGraphWithPositiveCosts) {
  for (const std::vector<Link>& links : std::vector<std::vector<Link>>{
           {{0, 0}}, {{0, 2}}, {{0, 1, 0}}, {{0, 1, 1, kMaxCost + 1}}, {{0, 1}, {1, 0}}}) {
    EXPECT_THROW(Network(2, links), Error);
  }
}

TEST(Scenario, RefusesALinkBeforeItIsAdded) {
  const Network apart(2, {});
  const Event add{EventKind::kSetCost, 0, 1, 5};
  const Event fail{EventKind::kFailLink, 1, 0};
  EXPECT_EQ(Scenario(apart, {Phase{{add, fail}}}).network().link_count(), 1U);
  EXPECT_THAT(
      [&] {
        Scenario(apart, {Phase{{fail, add}}});
      },
      ThrowsMessage<Error>(HasSubstr("no link 1 0")));
}

TEST(Run, RefusesAnInfinityThatOverflows) {
  const Scenario dear(Network(2, std::vector<Link>{{0, 1, kMaxCost - 1}}));
  EXPECT_THAT([&] { run(dear); }, ThrowsMessage<Error>(HasSubstr("overflow")));
  const PhaseResult cold = run(dear, {.infinity = kMaxCost}).runs[0].phases[0];
  EXPECT_EQ(cold.cost_sum, 2 * std::uint64_t{kMaxCost - 1});
}

TEST(Figures, RefuseToWrapRound) {
  Figures figures{.cost_sum = ~std::uint64_t{0}};
  EXPECT_THAT([&] { figures.include({.cost_sum = 1}); },
              ThrowsMessage<Error>(HasSubstr("cost_sum")));
}

TEST(RoutingTables, AreMatricesByRouterAndDestination) {
  const RoutingTables tables = routing_tables(rising_cost());
  EXPECT_EQ(tables.cost(1, 0), 51U);
  EXPECT_EQ(tables.next_hop(1, 0), 2U);
  EXPECT_EQ(tables.next_hop(0, 1), 2U);
  EXPECT_EQ(tables.next_hop(2, 0), 0U);
  EXPECT_EQ(tables.next_hop(1, 1), kNoRouter);
  EXPECT_EQ(tables.cost.sum(), 204U);
}

TEST(Stepper, StartsFromGivenTablesEvenWithALoop) {
  const Scenario scenario(triangle());
  Stepper stepper(scenario, {.policies = {Policy::kSplitHorizon}, .destinations = {0}},
                  [](RouterId router, RouterId) {
                    return Route{2, 3 - router};
                  });
  EXPECT_TRUE(stepper.step());
  EXPECT_THAT(stepper.loops(0), ElementsAre(ElementsAre(1, 2)));
  while (stepper.step()) {
  }
  EXPECT_EQ(stepper.route(2, 0), (Route{5, 1}));
}

TEST(Stepper, OutlivesItsScenario) {
  Stepper stepper(rising_cost(), {});
  do {
    while (stepper.step()) {
    }
  } while (stepper.next_phase());
  EXPECT_EQ(stepper.route(1, 0), (Route{51, 2}));
}

TEST(Verify, FindsEachKindOfCorruptedRoute) {
  const Network square(4, std::vector<Link>{{0, 1}, {0, 2}, {1, 3}, {2, 3}});
  const LiveNetwork live(square);
  const auto fault = [&](Route of_router_3, Ties ties) {
    return find_wrong_route(live, 0, std::vector<Route>{{0}, {1, 0}, {1, 0}, of_router_3}, 16,
                            ties);
  };
  EXPECT_EQ(fault({2, 1}, Ties::kLowest), std::nullopt);
  EXPECT_EQ(fault({2, 2}, Ties::kKeep), std::nullopt);
  for (const Route wrong :
       {Route{3, 1}, Route{1, 1}, Route{2, 2}, Route{2, 0}, Route{2}, Route{16}}) {
    EXPECT_THAT(fault(wrong, Ties::kLowest), Optional(HasSubstr("router 3 has")));
  }
  EXPECT_NE(fault({2, 0}, Ties::kKeep), std::nullopt);
}

TEST(Verify, LeavesOutAPhaseThatOnlySomeTilesFinished) {
  constexpr RouterId kRouters = 130;
  std::vector<Link> links;
  for (RouterId router = 0; router < kRouters; ++router)
    links.push_back({router, (router + 1) % kRouters});
  const Scenario ring(Network(kRouters, links), {Phase{{{EventKind::kFailRouter, 9}}}});
  const RunOptions options{.policies = {Policy::kNone}, .infinity = 1000, .max_rounds = 140};
  const RunResult result = run(ring, options);
  ASSERT_FALSE(result.runs[0].converged);
  EXPECT_EQ(verify(ring, options, result).routes, kRouters * kRouters);
}

TEST(Verify, FindsACorruptedResult) {
  const Scenario scenario = rising_cost();
  RunResult result = run(scenario);
  EXPECT_EQ(verify(scenario, {}, result).fault, std::nullopt);
  EXPECT_EQ(verify(scenario, {}, result).routes, 18U);
  ++result.runs[0].phases[1].hop_sum;
  EXPECT_THAT(verify(scenario, {}, result).fault, Optional(HasSubstr("phase 1")));

  SweepResult swept = sweep(triangle(), link_failures(triangle()));
  EXPECT_EQ(verify(triangle(), {}, swept).fault, std::nullopt);
  ++swept.rows.back().rounds;
  EXPECT_NE(verify(triangle(), {}, swept).fault, std::nullopt);
}

}  // namespace
}  // namespace dvbench
