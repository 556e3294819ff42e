// One router, driven by hand, against RFC 2453 and the faults that real implementations have had.

#include "engine/rip/router.h"

#include <gmock/gmock.h>

#include <map>
#include <vector>

namespace dvbench::rip {
namespace {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::Field;
using testing::Ge;
using testing::Le;

using Entries = std::map<RouterId, Cost>;

// Router 0 of 40, started at time 0 with three links of cost 1, and a record of what it sends.
class Bench : public Host {
 public:
  struct Sent {
    Time time;
    Port port;
    Entries entries;
  };

  explicit Bench(const Protocol& protocol = {})
      : environment_(*this, 40, protocol, 1), router(0, 3, environment_) {
    for (Port port = 0; port < 3; ++port) router.set_link(now, port, true, 1);
    router.start(now);
  }

  void hear(Port port, const Entries& entries) {
    std::vector<UpdateBlock> blocks;
    for (const auto& [destination, cost] : entries) {
      if (blocks.empty() || blocks.back().index != destination / kLanes) {
        blocks.push_back({.index = destination / kLanes});
      }
      blocks.back().cost[destination % kLanes] = cost;
      blocks.back().present |= lane_bit(destination);
    }
    router.receive_update(now, port, blocks);
  }

  void run_until(Time end) {
    while (router.deadline() <= end) {
      now = std::max(now, router.deadline());
      router.wake(now);
    }
    now = end;
  }

  Entries table_for(Port port) {
    sent.clear();
    router.send_table(now, port);
    return sent.at(0).entries;
  }

  Cost cost(RouterId destination) const { return router.table().cost(destination); }
  Port port(RouterId destination) const { return router.table().port(destination); }

 private:
  void send_update(RouterId /*from*/, Port port, Update update) override {
    sent.push_back({now, port, {}});
    for (const UpdateBlock& block : update) {
      for_each_lane(block.present, [&](std::uint32_t lane) {
        sent.back().entries[block.index * kLanes + lane] = block.cost[lane];
      });
    }
  }
  void send_request(RouterId /*from*/, Port port) override { requests.push_back(port); }
  void routes_changed(RouterId /*router*/, const Changes& /*changes*/) override {}

  Environment environment_;

 public:
  Router router;
  Time now{0};
  std::vector<Sent> sent;
  std::vector<Port> requests;
};

TEST(RipRouter, BelievesItsNextHopForWorseAndOthersOnlyForBetter) {
  Bench bench;
  bench.hear(0, {{7, 3}});
  bench.hear(1, {{7, 3}});
  EXPECT_EQ(bench.port(7), 0);
  bench.hear(0, {{7, 9}});
  EXPECT_EQ(bench.cost(7), 10);
  bench.hear(1, {{7, 12}});
  EXPECT_EQ(bench.cost(7), 10);
  bench.hear(1, {{7, 8}, {0, 0}, {39, 15}});
  EXPECT_EQ(bench.port(7), 1);
  EXPECT_EQ(bench.table_for(2), (Entries{{0, 0}, {7, 9}}));
}

TEST(RipRouter, AsksForTablesWhenItStartsAndWhenALinkComesUp) {
  Bench bench;
  bench.router.set_link(0s, 1, false, 1);
  bench.router.set_link(0s, 1, true, 1);
  bench.router.set_link(0s, 2, true, 5);
  EXPECT_THAT(bench.requests, ElementsAre(0, 1, 2, 1));
}

TEST(RipRouter, JittersItsPeriodByUpToASixth) {
  Bench bench({.timers = {.triggered = false}});
  bench.run_until(3000s);
  std::vector<Time> gaps;
  Time last = 0s;
  for (const Bench::Sent& sent : bench.sent) {
    if (sent.port == 0) gaps.push_back(sent.time - std::exchange(last, sent.time));
  }
  EXPECT_THAT(gaps, Each(AllOf(Ge(25s), Le(35s))));
  EXPECT_LT(std::ranges::min(gaps), 26s);
  EXPECT_GT(std::ranges::max(gaps), 34s);
}

TEST(RipRouter, SendsAChangeAtOnceAndGathersThoseThatComeInItsPause) {
  Bench bench;
  bench.run_until(10s);
  bench.sent.clear();
  bench.hear(0, {{7, 1}});
  bench.run_until(10s);
  bench.hear(0, {{8, 1}});
  bench.hear(0, {{30, 2}});
  bench.run_until(20s);
  ASSERT_EQ(bench.sent.size(), 6);
  EXPECT_EQ(bench.sent[2].time, 10s);
  EXPECT_EQ(bench.sent[2].entries, (Entries{{7, 2}}));
  EXPECT_THAT(bench.sent[5].time, AllOf(Ge(11s), Le(15s)));
  EXPECT_EQ(bench.sent[5].entries, (Entries{{8, 2}, {30, 3}}));
}

TEST(RipRouter, OtherNeighboursDoNotKeepADeadNeighboursRouteAlive) {
  Bench bench;
  bench.hear(0, {{7, 1}});
  for (Time time = 30s; time < 180s; time += 30s) {
    bench.run_until(time);
    bench.hear(1, {{7, 1}, {8, 1}});
  }
  bench.run_until(180s - 1us);
  EXPECT_EQ(bench.cost(7), 2);
  bench.run_until(180s);
  EXPECT_EQ(bench.cost(7), 16);
  EXPECT_EQ(bench.cost(8), 2);
}

TEST(RipRouter, ARepeatedInfinityDoesNotRestartTheGarbageTimer) {
  Bench bench;
  bench.hear(0, {{7, 1}});
  for (Time time = 10s; time < 130s; time += 30s) {
    bench.run_until(time);
    bench.hear(0, {{7, 16}});
  }
  bench.run_until(130s - 1us);
  EXPECT_EQ(bench.table_for(1), (Entries{{0, 0}, {7, 16}}));
  bench.run_until(130s);
  EXPECT_EQ(bench.table_for(1), (Entries{{0, 0}}));
}

TEST(RipRouter, EachWayOfLosingARouteTriggersAnUpdate) {
  Bench bench({.timers = {.period = 150s}});
  bench.hear(0, {{7, 1}, {8, 1}});
  bench.hear(1, {{9, 1}});
  const auto sent_at = [&](Time time) {
    bench.run_until(time);
    return bench.sent.back().time == time ? bench.sent.back().entries : Entries{};
  };
  bench.run_until(40s);
  bench.hear(0, {{7, 16}});
  EXPECT_EQ(sent_at(40s), (Entries{{7, 16}}));
  bench.run_until(80s);
  bench.router.set_link(80s, 1, false, 1);
  EXPECT_EQ(sent_at(80s), (Entries{{9, 16}}));
  EXPECT_EQ(sent_at(180s), (Entries{{8, 16}}));
}

TEST(RipRouter, NeitherSendsNorListensOnALinkThatIsDown) {
  Bench bench;
  bench.router.set_link(0s, 1, false, 1);
  bench.hear(0, {{7, 1}});
  bench.hear(1, {{8, 1}});
  bench.router.send_table(0s, 1);
  bench.run_until(100s);
  EXPECT_EQ(bench.cost(8), 16);
  EXPECT_THAT(bench.sent,
              AllOf(testing::SizeIs(Ge(6)), Each(Field(&Bench::Sent::port, testing::Ne(1)))));
}

TEST(RipRouter, ThePoisonMovesWithTheNextHop) {
  Bench bench;
  bench.hear(0, {{7, 5}});
  bench.run_until(10s);
  bench.sent.clear();
  bench.hear(1, {{7, 2}});
  bench.run_until(10s);
  ASSERT_EQ(bench.sent.size(), 3);
  EXPECT_EQ(bench.sent[0].entries, (Entries{{7, 3}}));
  EXPECT_EQ(bench.sent[1].entries, (Entries{{7, 16}}));
}

TEST(RipRouter, ARouteThatItsNextHopLeavesOutUnderSplitHorizonTimesOut) {
  Bench bench({.policy = Policy::kSplitHorizon});
  bench.hear(0, {{7, 1}, {8, 1}});
  EXPECT_EQ(bench.table_for(0), (Entries{{0, 0}}));
  for (Time time = 30s; time <= 180s; time += 30s) {
    EXPECT_EQ(bench.cost(7), 2);
    bench.run_until(time - 1s);
    bench.hear(0, {{8, 1}});
  }
  bench.run_until(180s);
  EXPECT_EQ(bench.table_for(1), (Entries{{0, 0}, {7, 16}, {8, 2}}));
}

TEST(RipRouter, HoldDownAndGarbageCollectionEachKeepTheirOwnTime) {
  for (const Time hold : {60s, 120s, 200s}) {
    Bench bench({.timers = {.hold_down = hold}});
    bench.hear(0, {{7, 1}, {8, 1}});
    bench.hear(0, {{7, 16}, {8, 16}});
    for (Time time = 1s; time <= 210s; time += 1s) {
      bench.run_until(time);
      bench.hear(1, {{7, 4}});
      ASSERT_EQ(bench.cost(7), time < hold ? 16 : 5) << time.count();
      ASSERT_EQ(bench.table_for(2).contains(8), time < 120s) << time.count();
    }
  }
}

TEST(RipRouter, ANewLinkCostCountsFromTheNextUpdate) {
  Bench bench;
  bench.hear(0, {{7, 1}});
  bench.router.set_link(0s, 0, true, 5);
  EXPECT_EQ(bench.cost(7), 2);
  bench.hear(0, {{7, 1}});
  EXPECT_EQ(bench.cost(7), 6);
}

TEST(RipRouter, TheGreatestCostsDoNotOverflow) {
  Bench bench({.infinity = kMaxCost});
  bench.router.set_link(0s, 0, true, kMaxCost);
  bench.hear(0, {{7, kMaxCost}, {8, 0}});
  bench.hear(1, {{9, kMaxCost - 2}});
  EXPECT_EQ(bench.table_for(2), (Entries{{0, 0}, {9, kMaxCost - 1}}));
}

TEST(RipRouter, TimersHoldPastTheRangeOfTheirThirtyTwoBits) {
  for (const Time timeout : {180s, 86400s}) {
    Bench bench({.timers = {.period = timeout / 6, .timeout = timeout}});
    for (int lap = 0; lap < 40; ++lap) {
      const Time heard = bench.now;
      bench.hear(0, {{7, 1}});
      EXPECT_THAT(bench.router.table().expiry(7) - heard, AllOf(Ge(timeout), Le(timeout + 64us)));
      bench.run_until(heard + timeout - 1us);
      ASSERT_EQ(bench.cost(7), 2);
      bench.run_until(heard + timeout + 64us);
      ASSERT_EQ(bench.cost(7), 16);
    }
  }
}

}  // namespace
}  // namespace dvbench::rip
