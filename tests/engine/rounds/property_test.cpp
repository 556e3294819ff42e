#include "engine/infinity.h"
#include "engine/rounds/stepper.h"
#include "tests/engine/rounds/random_problem.h"

namespace dvbench {
namespace {

// These units of cost lead to lanes of 8, 16 and 32 bits.
Cost random_unit(Random& random) { return one_of(random, {1U, 1U, 40U, 70'000U}); }

void expect_same_run(const Scenario& scenario, const RunOptions& options,
                     const std::vector<reference::Answer>& answers) {
  SCOPED_TRACE(testing::Message() << name_of(*options.isa) << ' ' << name_of(options.kernel)
                                  << " narrow=" << options.narrow_tiles);
  const RunResult result = run(scenario, options);
  for (std::size_t policy = 0; policy < answers.size(); ++policy) {
    std::vector<PhaseResult> expected = answers[policy].phases;
    for (PhaseResult& phase : expected) {
      if (!options.by_destination) phase.by_destination.clear();
    }
    EXPECT_EQ(result.runs[policy].phases, expected) << name_of(options.policies[policy]);
    EXPECT_EQ(result.runs[policy].converged, expected.size() == scenario.phases().size());
  }
}

std::vector<reference::Answer> answers_to(const reference::Problem& problem,
                                          const RunOptions& options) {
  const Cost infinity = options.infinity.value_or(reference::auto_infinity(problem));
  std::vector<reference::Answer> answers;
  for (const Policy policy : options.policies) {
    answers.push_back(reference::simulate(problem, policy, infinity, options));
  }
  return answers;
}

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
        options.threads = 1 + below(random, 3);
        options.narrow_tiles = below(random, 3) == 0;
        options.by_destination = kernel == Kernel::kLanes && below(random, 2) == 0;
        expect_same_run(scenario, options, answers);
      }
    }
    options.isa.reset();
    lane_bits.insert(run(scenario, options).execution.lane_bits);
    for (const PhaseResult& phase : answers.back().phases) {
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

TEST(RoundModel, LeavesTheReferencesTablesAfterEveryPhase) {
  for_many_seeds([](Random& random) {
    const Cost unit = random_unit(random);
    reference::Problem problem = random_network(random, 1 + below(random, 24), unit);
    add_random_phases(random, problem, unit);
    RunOptions options = random_rules(random);
    options.policies = {kPolicies.at(below(random, 3))};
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
    lowest = std::min(lowest, stepper.offer(arc, destination).cost);
  }
  return lowest;
}

// Steps through a phase, and checks on the way that the offers shown are those that are taken.
std::vector<RoundFigures> step_phase(Stepper& stepper, RouterId router, RouterId destination) {
  std::vector<RoundFigures> series;
  for (bool goes_on = true; goes_on;) {
    const Cost offered = lowest_offer(stepper, router, destination);
    goes_on = stepper.step();
    EXPECT_EQ(stepper.route(router, destination).cost, offered);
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
    options.policies = {kPolicies.at(below(random, 3))};
    const reference::Answer answer = answers_to(problem, options).front();
    const Scenario scenario = scenario_of(problem);
    Stepper stepper(scenario, options);
    do {
      std::vector<RoundFigures> expected = answer.phases[stepper.phase()].series;
      for (RoundFigures& round : expected) round.messages = round.entries = 0;
      expected.emplace_back();
      EXPECT_EQ(step_phase(stepper, 0, problem.routers - 1), expected);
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
    if (below(random, 4) == 0) options.max_rounds = 1 + below(random, 20);
    const SweepResult swept = sweep(network, failures, options);
    ASSERT_EQ(swept.rows.size(), 3 * failures.size());

    options.infinity = swept.infinity;
    Cost highest_infinity = 0;
    for (std::size_t index = 0; index < failures.size(); ++index) {
      problem.later_phases = {Phase{{failures[index]}}};
      highest_infinity = std::max(highest_infinity, reference::auto_infinity(problem));
      const RunResult alone = run(scenario_of(problem), options);
      for (std::size_t policy = 0; policy < 3; ++policy) {
        const FailureResult& row = swept.rows[3 * index + policy];
        EXPECT_EQ(row.failure, failures[index]);
        EXPECT_EQ(row.converged, alone.runs[policy].converged);
        EXPECT_EQ(Figures(row),
                  row.converged ? Figures(alone.runs[policy].phases.back()) : Figures());
      }
    }
    EXPECT_EQ(swept.infinity, highest_infinity);
  });
}

}  // namespace
}  // namespace dvbench
