#pragma once

// Holds the engine to the reference model.

#include "tests/engine/rounds/random_problem.h"

namespace dvbench {

inline std::optional<std::uint32_t> random_hand_over(Random& random) {
  if (below(random, 3) == 0) return std::nullopt;
  return 1 + below(random, 20);
}

inline void expect_same_run(const Scenario& scenario, const RunOptions& options,
                            const std::vector<reference::Answer>& answers) {
  SCOPED_TRACE(testing::Message() << name_of(*options.isa) << ' ' << name_of(options.kernel)
                                  << " narrow=" << options.narrow_tiles
                                  << " columns=" << options.columns_from_round.value_or(0));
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

inline std::vector<reference::Answer> answers_to(const reference::Problem& problem,
                                                 const RunOptions& options) {
  const Cost infinity = options.infinity.value_or(reference::auto_infinity(problem));
  std::vector<reference::Answer> answers;
  for (const Policy policy : options.policies) {
    answers.push_back(reference::simulate(problem, policy, infinity, options));
  }
  return answers;
}

// The reference is too slow for all the routes of a large network. So it checks a few destinations'
// own figures, and a run that keeps those must agree with one that does not.
inline void expect_same_large_run(Random& random, reference::Problem problem, RunOptions options) {
  const RouterId failing = below(random, problem.routers);
  problem.later_phases.push_back({{{EventKind::kFailRouter, failing}}});
  const Scenario scenario = scenario_of(problem);
  options.isa = supported_isas().at(below(random, supported_isas().size()));
  options.columns_from_round = random_hand_over(random);
  const std::vector<PhaseResult> whole = run(scenario, options).runs[0].phases;
  options.isa.reset();
  options.by_destination = true;
  options.columns_from_round = random_hand_over(random);
  std::vector<PhaseResult> phases = run(scenario, options).runs[0].phases;

  options.destinations = {below(random, problem.routers), failing};
  const std::vector<PhaseResult> expected = answers_to(problem, options).front().phases;
  ASSERT_EQ(phases.size(), expected.size());
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    EXPECT_THAT(phases[phase].by_destination,
                testing::IsSupersetOf(expected[phase].by_destination));
    phases[phase].by_destination.clear();
  }
  EXPECT_EQ(phases, whole);
}

}  // namespace dvbench
