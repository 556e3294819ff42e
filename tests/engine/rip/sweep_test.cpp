#include "engine/rip/sweep.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "engine/rip/verify.h"
#include "tests/engine/rip/random_scenario.h"

namespace dvbench::rip {
namespace {

using namespace std::chrono_literals;
using enum EventKind;
using testing::HasSubstr;
using testing::ThrowsMessage;

// Single links, a pair, a router, a new link, and failures with stated times.
std::vector<Phase> assorted_failures(const Network& network) {
  const std::vector<Link> links = network.links();
  const auto fail = [&](std::size_t link) {
    return Event{kFailLink, links[link].a, links[link].b};
  };
  RouterId stranger = 1;
  while (network.find_arc(0, stranger)) ++stranger;
  return {{{fail(0)}},
          {{fail(1)}},
          {{fail(2), fail(3)}},
          {{{kFailRouter, 2}}},
          {{{kSetCost, 0, stranger, 1}}},
          {{fail(4)}, 300},
          {{fail(5)}, 300},
          {{fail(5)}, 3},
          {{fail(6)}}};
}

void expect_rows_of_separate_runs(const Network& network, const std::vector<Phase>& before,
                                  Options options) {
  const std::vector<Phase> failures = assorted_failures(network);
  const SweepResult result = sweep(Scenario(network, before), failures, options);
  ASSERT_EQ(result.failures.size(), failures.size());
  options.infinity = result.base.infinity;
  options.max_memory.reset();
  for (std::size_t index = 0; index < failures.size(); ++index) {
    std::vector<Phase> phases = before;
    phases.push_back(failures[index]);
    const std::vector<Run> runs = simulate(Scenario(network, phases), options).runs;
    for (std::size_t run = 0; run < runs.size(); ++run) {
      for (std::size_t trial = 0; trial < options.trials; ++trial) {
        std::vector<PhaseFigures> expected = runs[run].trials[trial].phases;
        expected.back().series.clear();
        EXPECT_THAT(result.failures[index][run].trials[trial].phases,
                    testing::ElementsAre(expected.back()))
            << "failure " << index;
        expected.pop_back();
        if (index == 0) {
          EXPECT_EQ(result.base.runs[run].trials[trial].phases, expected);
        }
      }
    }
  }
}

TEST(RipSweep, EachRowIsThatOfASeparateRunWhateverTheThreadsAndMemory) {
  const Network network = random_scenario(20, 3).network();
  const Phase earlier{{{kFailRouter, 7}}};
  Options options{.policies = {kPolicies.begin(), kPolicies.end()}, .loss = 0.1, .trials = 2};
  for (const unsigned threads : {1U, 2U}) {
    options.threads = threads;
    expect_rows_of_separate_runs(network, {}, options);
    expect_rows_of_separate_runs(network, {earlier}, options);
  }
  // Packets are in flight when the failures come.
  expect_rows_of_separate_runs(network, {earlier},
                               {.delay = 2s, .detection = Detection::kTimeout, .threads = 1});
  // There is no room for a snapshot.
  const std::uint64_t need = memory_need(Scenario(network, {earlier}), {});
  expect_rows_of_separate_runs(network, {earlier}, {.max_memory = need * 3 / 2});
}

TEST(RipSweep, HasOneInfinityThatCutsNoPathOffAfterAnyFailure) {
  std::vector<Link> links = line_of(20).links();
  links.push_back({0, 19});
  const std::vector<Phase> failures{{{{kFailLink, 9, 10}}}, {{{kFailLink, 0, 19}}}};
  const SweepResult result = sweep(Scenario(Network(20, links)), failures, {});
  EXPECT_EQ(result.base.infinity, 39);
  EXPECT_EQ(result.failures[1][0].trials[0].phases.at(0).reachable, 20 * 19);
}

TEST(RipSweep, RunsNoFailureAfterAPhaseThatDidNotSettle) {
  const SweepResult result = sweep(Scenario(line_of(30)), {{{{kFailRouter, 0}}}}, {.until = 1s});
  EXPECT_EQ(result.base.runs[0].trials[0].phases.back().ending, Ending::kUnsettled);
  EXPECT_THAT(result.failures[0][0].trials[0].phases, testing::IsEmpty());
}

TEST(RipSweep, VerifiesTheRoutesAfterEachFailure) {
  const Network network = random_scenario(20, 3).network();
  const Verification verification = verify(Scenario(network), assorted_failures(network), {});
  EXPECT_EQ(verification.routes, 9 * 20 * 20);
  EXPECT_EQ(verification.fault, std::nullopt);
}

TEST(RipSweep, RefusesBeforeAnyWork) {
  const Hooks hooks{.before_phase = [](const PhaseId&) { ADD_FAILURE() << "it began"; }};
  const auto expect_refusal = [&](const std::vector<Phase>& failures, const Options& options,
                                  const std::string& reason) {
    EXPECT_THAT([&] { sweep(Scenario(line_of(3)), failures, options, hooks); },
                ThrowsMessage<Error>(HasSubstr(reason)));
  };
  const Phase good{{{kFailRouter, 0}}};
  expect_refusal({}, {}, "nothing to fail");
  expect_refusal({good, {{{kFailLink, 0, 2}}}}, {}, "failure 2: there is no link 0 2");
  expect_refusal({good, {{{kSend, 0}}}}, {}, "failure 2: `send` steps");
  expect_refusal({good}, {.policies = {Policy::kBabel}}, "RIP cannot run babel");
  expect_refusal(std::vector(1000, good), {.trials = 100'000, .max_memory = 1'000'000'000},
                 "take a ‹sample›");
}

}  // namespace
}  // namespace dvbench::rip
