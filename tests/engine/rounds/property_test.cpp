#include "engine/infinity.h"
#include "engine/rounds/stepper.h"
#include "tests/engine/rounds/agreement.h"

namespace dvbench {
namespace {

TEST(RoundModel, AgreesWithTheReferenceOnEveryInstructionSetAndLaneWidth) {
  std::set<unsigned> lane_bits;
  std::uint64_t loops = 0;
  std::uint64_t counting = 0;
  for_many_seeds([&](Random& random) {
    const Cost unit = random_unit(random);
    reference::Problem problem =
        random_network(random, 1 + below(random, one_of(random, {12U, 30U, 80U})), unit);
    add_random_phases(random, problem, unit);
    RunOptions options = random_rules(random);
    if (below(random, 3) == 0) options.infinity = 2 + below(random, 30 * unit);
    if (below(random, 6) == 0) options.max_rounds = 1 + below(random, 20);
    const auto answers = answers_to(problem, options);
    const Scenario scenario = scenario_of(problem);
    EXPECT_EQ(auto_infinity(scenario), reference::auto_infinity(problem));

    for (const Isa isa : supported_isas()) {
      options.isa = isa;
      for (const Kernel kernel : {Kernel::kAuto, Kernel::kLanes}) {
        options.kernel = kernel;
        options.columns_from_round = random_hand_over(random);
        options.threads = 1 + below(random, 3);
        options.narrow_tiles = below(random, 3) == 0;
        options.by_destination = kernel == Kernel::kLanes && below(random, 2) == 0;
        expect_same_run(scenario, options, answers);
      }
    }
    options.isa.reset();
    lane_bits.insert(run(scenario, options).execution.lane_bits);
    for (const PhaseResult& phase : answers.front().phases) {
      loops += phase.looped_destinations;
      counting += phase.counting_destinations;
    }
  });
  EXPECT_THAT(lane_bits, testing::ElementsAre(8, 16, 32));
  EXPECT_GT(loops, 0U);
  EXPECT_GT(counting, 0U);
}

TEST(RoundModel, AgreesWithTheReferenceOnASampleOfDestinations) {
  for_many_seeds([](Random& random) {
    reference::Problem problem = random_network(random, 2 + below(random, 40), 1);
    add_random_phases(random, problem, 1);
    RunOptions options = random_rules(random);
    options.destinations = random.sample(problem.routers, 1 + below(random, 5));
    options.isa = supported_isas().front();
    expect_same_run(scenario_of(problem), options, answers_to(problem, options));
  });
}

TEST(SparseColumns, AgreeWithTheReference) {
  for_many_seeds([](Random& random) {
    const Cost unit = random_unit(random);
    reference::Problem problem = random_network(random, 1 + below(random, 150), 1);
    for (Link& link : problem.links) link = {link.a, link.b, unit, unit};
    RunOptions options = random_rules(random);
    options.kernel = Kernel::kColumns;
    options.isa = supported_isas().front();
    options.threads = 1 + below(random, 3);
    options.destinations = random.sample(problem.routers, 1 + below(random, 3));
    if (below(random, 3) == 0) options.infinity = 2 + below(random, 30 * unit);
    if (below(random, 6) == 0) options.max_rounds = 1 + below(random, 20);
    expect_same_run(scenario_of(problem), options, answers_to(problem, options));
  });
}

// A bit tile has 512 destinations, and a window of the layout 1,024 routers.
TEST(RoundModel, AgreesWithTheReferenceBeyondOneTileAndWindow) {
  constexpr unsigned kStride = 25;
  for_many_seeds(
      [](Random& random) {
        reference::Problem problem = random_network(random, 1030 + below(random, 200), 1);
        if (below(random, 2) == 0) {
          for (Link& link : problem.links) link = {link.a, link.b};
        }
        add_random_phases(random, problem, 1);
        RunOptions options = random_rules(random);
        options.policies = {random_policy(random)};
        options.infinity = 30 + below(random, 30);
        expect_same_large_run(random, problem, options);
      },
      kStride);
}

// The paths to a ring's destinations run both ways round it, and overlap.
TEST(Outage, IsExactWherePathsOnARingMeet) {
  reference::Problem problem{9};
  for (const Cost cost : {2U, 2U, 3U, 1U, 3U, 3U, 3U, 2U, 1U}) {
    const auto router = static_cast<RouterId>(problem.links.size());
    problem.links.push_back({router, (router + 1) % problem.routers, cost, cost});
  }
  const Network ring(problem.routers, problem.links);
  const RunOptions options{.policies = {Policy::kNone}, .infinity = 67};
  const FailureResult row = sweep(ring, router_failures(ring), options).rows.at(2);
  EXPECT_EQ(row.outage, 83U);
  problem.later_phases = {Phase{{row.failure}}};
  EXPECT_EQ(Figures(row), Figures(answers_to(problem, options).front().phases.back()));
}

TEST(RoundModel, LeavesTheReferencesTablesAfterEveryPhase) {
  for_many_seeds([](Random& random) {
    const Cost unit = random_unit(random);
    reference::Problem problem = random_network(random, 1 + below(random, 24), unit);
    add_random_phases(random, problem, unit);
    RunOptions options = random_rules(random);
    options.policies = {random_policy(random)};
    options.narrow_tiles = below(random, 2) == 0;
    const std::vector<reference::Tables> expected = answers_to(problem, options).front().tables;
    std::vector<reference::Tables> seen(
        expected.size(), reference::Tables(problem.routers, std::vector<Route>(problem.routers)));
    run(scenario_of(problem), options, [&](const TileTables& tile) {
      for (std::size_t column = 0; column < tile.destinations().size(); ++column) {
        for (RouterId router = 0; router < problem.routers; ++router) {
          seen[tile.phase()][router][tile.destinations()[column]] = tile.route(router, column);
        }
      }
    });
    EXPECT_EQ(seen, expected);
  });
}

Cost lowest_offer(const Stepper& stepper, RouterId router, RouterId destination) {
  Cost lowest = stepper.infinity();
  for (const ArcId arc : stepper.live().network().arcs(router)) {
    const Offer offer = stepper.offer(arc, destination);
    if (offer.kind != Offer::Kind::kUnfeasible) lowest = std::min(lowest, offer.cost);
  }
  return lowest;
}

// Steps through a phase, and checks on the way that the offers shown are those that are taken.
std::vector<RoundFigures> step_phase(Stepper& stepper, RouterId router, RouterId destination) {
  std::vector<RoundFigures> series;
  for (bool goes_on = true; goes_on;) {
    const Cost offered = lowest_offer(stepper, router, destination);
    const bool was_active = stepper.state(router, destination).active;
    goes_on = stepper.step();
    if (!was_active && !stepper.state(router, destination).active) {
      EXPECT_EQ(stepper.route(router, destination).cost, offered);
    }
    RoundFigures& round = series.emplace_back(RoundFigures{stepper.changes().size()});
    for (const RouterId each : stepper.destinations()) {
      round.looped_destinations += stepper.loops(each).empty() ? 0U : 1U;
    }
  }
  return series;
}

TEST(Stepper, ShowsTheRoundsOfTheReference) {
  for_many_seeds([](Random& random) {
    reference::Problem problem = random_network(random, 2 + below(random, 20), 1);
    add_random_phases(random, problem, 1);
    RunOptions options = random_rules(random);
    options.policies = {random_policy(random)};
    const reference::Answer answer = answers_to(problem, options).front();
    const Scenario scenario = scenario_of(problem);
    Stepper stepper(scenario, options);
    do {
      std::vector<RoundFigures> expected = answer.phases[stepper.phase()].series;
      for (RoundFigures& round : expected) round.messages = round.entries = round.undelivered = 0;
      const std::vector<RoundFigures> series = step_phase(stepper, 0, problem.routers - 1);
      // Signals may go on after the last change of a route.
      const bool loop_free = traits_of(options.policies.front()).loop_free;
      expected.resize(std::max(expected.size() + 1, loop_free ? series.size() : 0));
      EXPECT_EQ(series, expected);
    } while (stepper.next_phase());
  });
}

TEST(Sweep, GivesEachFailureTheFiguresOfARunOfItsOwn) {
  for_many_seeds([](Random& random) {
    reference::Problem problem = random_network(random, 3 + below(random, 20), random_unit(random));
    const Network network(problem.routers, problem.links);
    const bool of_links = !problem.links.empty() && below(random, 2) == 0;
    const std::vector<Event> failures =
        of_links ? link_failures(network) : router_failures(network);
    RunOptions options = random_rules(random);
    options.narrow_tiles = below(random, 2) == 0;
    options.kernel = one_of(random, {Kernel::kAuto, Kernel::kLanes});
    options.columns_from_round = random_hand_over(random);
    if (below(random, 4) == 0) options.max_rounds = 1 + below(random, 20);
    const SweepResult swept = sweep(network, failures, options);
    const std::size_t policies = options.policies.size();
    ASSERT_EQ(swept.rows.size(), policies * failures.size());

    options.infinity = swept.infinity;
    Cost highest_infinity = 0;
    for (std::size_t index = 0; index < failures.size(); ++index) {
      problem.later_phases = {Phase{{failures[index]}}};
      highest_infinity = std::max(highest_infinity, reference::auto_infinity(problem));
      const RunResult alone = run(scenario_of(problem), options);
      for (std::size_t policy = 0; policy < policies; ++policy) {
        const FailureResult& row = swept.rows[policies * index + policy];
        EXPECT_EQ(row.failure, failures[index]);
        EXPECT_EQ(row.converged, alone.runs[policy].converged);
        EXPECT_EQ(Figures(row),
                  row.converged ? Figures(alone.runs[policy].phases.back()) : Figures());
      }
    }
    EXPECT_EQ(swept.infinity, highest_infinity);
  });
}

TEST(Sweep, StartsAfterTheScenarioAndTakesSeveralEventsAtOnce) {
  for_many_seeds([](Random& random) {
    const Cost unit = random_unit(random);
    reference::Problem problem = random_network(random, 3 + below(random, 14), unit);
    if (problem.links.empty()) return;
    add_random_phases(random, problem, unit);
    std::vector<Phase> failures(4);
    for (Phase& failure : failures) {
      for (std::uint32_t events = 1 + below(random, 2); events > 0; --events) {
        const Link link = problem.links[below(random, problem.links.size())];
        failure.events.push_back({one_of(random, {EventKind::kFailLink, EventKind::kFailRouter,
                                                  EventKind::kSetCost, EventKind::kRestoreRouter}),
                                  link.a, link.b, unit * (1 + below(random, 20))});
      }
    }
    RunOptions options = random_rules(random);
    options.columns_from_round = random_hand_over(random);
    const SweepResult swept = sweep_after(scenario_of(problem), failures, options);

    options.infinity = swept.infinity;
    auto row = swept.rows.begin();
    problem.later_phases.emplace_back();
    for (const Phase& failure : failures) {
      problem.later_phases.back() = failure;
      for (const reference::Answer& answer : answers_to(problem, options)) {
        EXPECT_EQ(Figures(*row), Figures(answer.phases.back())) << name_of(row->policy);
        ++row;
      }
    }
  });
}

}  // namespace
}  // namespace dvbench
