#include <gmock/gmock.h>

#include <map>
#include <string>
#include <thread>
#include <vector>

#include "engine/rip/rip.h"
#include "engine/rip/simulation/links.h"
#include "engine/shortest_paths.h"
#include "tests/engine/rip/random_scenario.h"

namespace dvbench::rip {
namespace {

using namespace std::chrono_literals;
using enum EventKind;
using testing::HasSubstr;
using testing::ThrowsMessage;

bool routes_are_shortest(const Routes& routes) {
  const Network& network = routes.network();
  for (RouterId destination = 0; destination < network.routers(); ++destination) {
    const std::vector<Distance> distances = distances_to(routes.live(), destination);
    for (RouterId router = 0; router < network.routers(); ++router) {
      const Distance cost = std::min<Distance>(distances[router], routes.infinity());
      const RouterId hop = routes.next_hop(router, destination);
      if (routes.cost(router, destination) != cost) return false;
      if ((hop == kNoRouter) != (cost == 0 || cost == routes.infinity())) return false;
      if (hop == kNoRouter) continue;
      const ArcId arc = network.find_arc(router, hop).value();
      if (!routes.live().live(arc) || routes.live().cost(arc) + distances[hop] != cost)
        return false;
    }
  }
  return true;
}

void expect_to_settle(const Scenario& scenario, Options options) {
  options.policies = {kPolicies.begin(), kPolicies.end()};
  const Hooks hooks{.on_settling = [](const PhaseId& id, const Routes& routes) {
    EXPECT_TRUE(routes_are_shortest(routes)) << "run " << id.run << ", phase " << id.phase;
  }};
  for (const Run& run : simulate(scenario, options, hooks).runs) {
    ASSERT_EQ(run.trials[0].phases.size(), scenario.phases().size());
    for (const PhaseFigures& phase : run.trials[0].phases) {
      EXPECT_EQ(phase.ending, Ending::kSettled);
      EXPECT_EQ(phase.changes_after_settling, 0);
      EXPECT_GE(phase.duration_seconds, to_seconds(options.run_for));
    }
  }
}

TEST(RipModel, TwentyRoutersSettleAtThirtyPercentLoss) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    expect_to_settle(random_scenario(20, seed), {.loss = 0.3, .seed = seed});
  }
}

TEST(RipModel, TwoHundredRoutersSettleAtFivePercentLoss) {
  expect_to_settle(random_scenario(200, 1), {.loss = 0.05});
}

TEST(RipModel, WithoutLossTablesStayRightForTenMoreTimeouts) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const Detection detection = seed % 2 == 0 ? Detection::kLink : Detection::kTimeout;
    expect_to_settle(
        random_scenario(20, seed),
        {.delay = 400ms * (seed - 1), .detection = detection, .until = 2000s, .run_for = 3800s});
  }
}

TEST(RipModel, APhaseSettlesAtTheFirstMomentThatItCan) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    // With no delay nothing is in flight between moments, so right tables alone decide.
    std::optional<Time> first_right;
    const auto note = [&](const PhaseId&, const RouteChange& change, const Routes& routes) {
      if (first_right && *first_right != change.time) ADD_FAILURE() << "it ran on";
      first_right = routes_are_shortest(routes) ? std::optional(change.time) : std::nullopt;
    };
    const auto check = [&](const PhaseId&, const PhaseFigures& figures, const Routes&) {
      EXPECT_EQ(figures.converge_seconds, to_seconds(first_right.value_or(0s)));
      EXPECT_EQ(figures.duration_seconds, figures.converge_seconds);
      first_right.reset();
    };
    phases_of(random_scenario(8, seed), {.delay = 0s}, {.on_change = note, .after_phase = check});
  }
}

TEST(RipModel, APacketInFlightThatWouldChangeARouteDelaysSettling) {
  // Routers 0 and 1 can both have given up on 2 while an old offer from 0 is still on its way.
  const Scenario scenario(line_of(3), {{{{kFailRouter, 2}}, 87}});
  int relapses = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    Time first_right = kNever;
    const auto note = [&](const PhaseId& id, const RouteChange& change, const Routes& routes) {
      if (id.phase == 1 && routes_are_shortest(routes)) {
        first_right = std::min(first_right, change.time);
      }
    };
    const Options options{.policies = {Policy::kNone}, .delay = 8s, .run_for = 900s, .seed = seed};
    const PhaseFigures last = phases_of(scenario, options, {.on_change = note}).back();
    EXPECT_EQ(last.changes_after_settling, 0);
    relapses += last.converge_seconds > to_seconds(first_right) ? 1 : 0;
  }
  EXPECT_GT(relapses, 0);
}

TEST(RipModel, TwoRoutersExchangeWhatTheRfcSays) {
  // Each sends a request and its own route at 0 s, which is heard at 10 ms, as are the requests.
  const PhaseFigures cold = phases_of(Scenario(line_of(2)), {.run_for = 500ms}).front();
  EXPECT_EQ(cold.converge_seconds, 0.01);
  EXPECT_EQ(cold.packets, 6);
  EXPECT_EQ(cold.entries, 6);
  EXPECT_EQ(cold.bytes, 6 * 24);
  EXPECT_DOUBLE_EQ(cold.outage_route_seconds, 0.02);
  EXPECT_THAT(cold.series, testing::ElementsAre(ChangesInSecond{0, 2}));
}

TEST(RipModel, EachPacketOfAnUpdateIsLostOnItsOwn) {
  const Network network = line_of(2);
  const LiveNetwork live(network);
  Links links(live, 0s, 0s, 0.5, 1);
  std::vector<UpdateBlock> update;
  for (std::uint32_t index = 0; index < 101; ++index) update.push_back({{}, index, 0xfff0});
  links.send_update(0s, 0, update);
  std::map<std::size_t, std::size_t> entries_by_packet;
  links.deliver_next([&](ArcId, Update heard) {
    for (const UpdateBlock& block : heard) {
      for_each_lane(block.present, [&](std::uint32_t lane) {
        ++entries_by_packet[(block.index * 12 + lane - 4) / 25];
      });
    }
  });
  PhaseFigures figures;
  links.finish_phase(figures);
  EXPECT_EQ(figures.packets, 49);
  EXPECT_EQ(figures.bytes, 49 * 4 + 1212 * 20);
  EXPECT_EQ(figures.lost_packets, 49 - entries_by_packet.size());
  EXPECT_NEAR(static_cast<double>(figures.lost_packets), 24.5, 12);
  for (const auto& [packet, entries] : entries_by_packet) EXPECT_EQ(entries, packet < 48 ? 25 : 12);
}

TEST(RipModel, SpacingPartsArrivalsThatWouldTie) {
  const Network network = line_of(3);
  const LiveNetwork live(network);
  Links links(live, 10ms, 2us, 0, 1);
  for (const Time sent : {0s, 0s, 0s, 1s}) links.send_request(sent, 0);
  std::vector<Time> arrivals;
  for (; links.next_arrival() != kNever; links.deliver_next([](ArcId, Update) {})) {
    arrivals.push_back(links.next_arrival());
  }
  EXPECT_THAT(arrivals, testing::ElementsAre(10'000us, 10'002us, 10'004us, 1'010ms));
  expect_to_settle(random_scenario(20, 1), {.spacing = 1us});
}

TEST(RipModel, AQuietSpellWhileAStaleRouteAgesIsNotConvergence) {
  const Scenario scenario(line_of(3), {{{{kFailRouter, 2}}, 100}});
  EXPECT_LT(phases_of(scenario, {}).back().converge_seconds, 6);
  const PhaseFigures silent = phases_of(scenario, {.detection = Detection::kTimeout}).back();
  EXPECT_GT(silent.converge_seconds, 145);
  EXPECT_LT(silent.converge_seconds, 186);
  EXPECT_GT(silent.lost_packets, 0);
  EXPECT_EQ(silent.start_seconds, 100);
  EXPECT_EQ(silent.reachable, 2);
}

TEST(RipModel, APhaseThatPassesItsLimitEndsTheRunButOneThatIsOvertakenDoesNot) {
  const Phase failure{{{kFailLink, 0, 1}}, 2};
  const auto stopped = phases_of(Scenario(line_of(30), {failure}), {.until = 1s});
  ASSERT_EQ(stopped.size(), 1);
  EXPECT_EQ(stopped[0].ending, Ending::kUnsettled);
  EXPECT_EQ(stopped[0].duration_seconds, 1);
  const auto overtaken = phases_of(Scenario(line_of(30), {failure}), {});
  EXPECT_EQ(overtaken.at(0).ending, Ending::kOvertaken);
  EXPECT_EQ(overtaken.at(1).ending, Ending::kSettled);
}

TEST(RipModel, CountsTheRoutesThatALowInfinityCutsOff) {
  const PhaseFigures cold = phases_of(Scenario(line_of(5)), {.infinity = 3}).front();
  EXPECT_EQ(cold.reachable, 14);
  EXPECT_EQ(cold.beyond_infinity, 6);
  EXPECT_EQ(cold.cost_sum, 20);
}

TEST(RipModel, OnlyTheSeedChangesTheFigures) {
  const Scenario scenario = random_scenario(37, 1);
  const Options options{.loss = 0.1, .seed = 5, .trials = 3, .threads = 2};
  const std::vector<Trial> trials = simulate(scenario, options).runs[0].trials;
  EXPECT_NE(trials[0].phases, trials[2].phases);
  for (const Isa isa : supported_isas()) {
    EXPECT_EQ(phases_of(scenario, {.loss = 0.1, .seed = 7, .isa = isa}), trials[2].phases)
        << name_of(isa);
  }
}

TEST(RipModel, RunsFewerAtOnceToFitItsMemoryAndRefusesWhatCannotFit) {
  const Scenario scenario(line_of(20));
  Options options{.trials = 4, .threads = 2};
  options.max_memory = memory_need(scenario, options) + 1;
  EXPECT_EQ(simulate(scenario, options).threads, 1);
  options.max_memory = memory_need(scenario, options) - 1;
  EXPECT_THAT([&] { simulate(scenario, options); },
              ThrowsMessage<Error>(HasSubstr("‹model=rounds›")));
}

TEST(RipModel, ReportsNoMoreThreadsThanThereAreCores) {
  const unsigned cores = std::thread::hardware_concurrency();
  const Options options{.trials = cores + 5, .threads = cores + 5};
  EXPECT_LE(simulate(Scenario(line_of(3)), options).threads, cores);
}

TEST(RipModel, GivesUpOnAHugeInfinityAndKeepsItsSeriesShort) {
  // Without triggered updates there are few events in a period, so this is quick.
  const Scenario scenario(line_of(3), {{{{kFailLink, 0, 1}}, 200}});
  const Options options{
      .policies = {Policy::kNone}, .infinity = kMaxCost, .timers = {.triggered = false}, .seed = 7};
  const PhaseFigures last = phases_of(scenario, options).back();
  EXPECT_EQ(last.ending, Ending::kUnsettled);
  EXPECT_EQ(last.duration_seconds, 100'000 * 30);
  EXPECT_LE(last.series.size(), kMostSeriesPoints);
  EXPECT_GT(last.series_step_seconds, 1);
  std::uint64_t changes = 0;
  for (const ChangesInSecond& point : last.series) changes += point.route_changes;
  EXPECT_EQ(changes, last.route_changes);
}

TEST(RipModel, StopsWhenWhatGrowsWithTimeFillsItsMemory) {
  const auto expect_stop = [](const Scenario& scenario, Options options, const std::string& why) {
    options.max_memory = 300'000;
    EXPECT_THAT([&] { simulate(scenario, options); }, ThrowsMessage<Error>(HasSubstr(why)));
  };
  // 118 updates a millisecond, and room for 100 to arrive.
  expect_stop(Scenario(line_of(60)),
              {.timers = {.period = 1ms}, .delay = 0s, .spacing = 10us, .run_for = 10s},
              "faster than they arrive");
  expect_stop(Scenario(line_of(3)),
              {.timers = {.timeout = 36s}, .loss = 0.5, .run_for = 3h, .trials = 100},
              "series of changes");
}

TEST(RipModel, RefusesWhatItCannotRun) {
  const auto expect_refusal = [](const Options& options, const std::vector<Phase>& phases,
                                 const std::string& reason) {
    EXPECT_THAT([&] { simulate(Scenario(line_of(2), phases), options); },
                ThrowsMessage<Error>(HasSubstr(reason)));
  };
  const Event failure{kFailRouter, 0};
  expect_refusal({.policies = {Policy::kNone, Policy::kBabel}}, {}, "RIP cannot run babel");
  expect_refusal({.policies = {Policy::kDual}}, {}, "RIP cannot run dual");
  expect_refusal({.loss = 1}, {}, "loss");
  expect_refusal({.timers = {.period = 0s}}, {}, "the period");
  expect_refusal({.timers = {.timeout = 30s}}, {}, "would expire good routes");
  expect_refusal({.spacing = 1s}, {}, "only breaks ties");
  expect_refusal({.trials = 0}, {}, "trials");
  expect_refusal({}, {{{{kSend, 0}}}}, "add ‹stepped›");
  expect_refusal({.stepped = true}, {{{failure}, 5}}, "no clock");
  expect_refusal({}, {{{failure}, 5}, {{failure}, 4}}, "in order");
}

TEST(RipModel, StopsWhenAskedTo) {
  Control control;
  const Hooks hooks{.on_settling = [&](const PhaseId&, const Routes&) { control.stop = true; }};
  EXPECT_THROW(
      simulate(Scenario(line_of(3)), {.run_for = kLongestTime, .control = &control}, hooks),
      Interrupted);
}

}  // namespace
}  // namespace dvbench::rip
