#include <gmock/gmock.h>

#include <map>
#include <set>

#include "engine/shortest_paths.h"
#include "tests/engine/rip/random_scenario.h"

namespace dvbench::rip {
namespace {

using namespace std::chrono_literals;

// Works out a phase's figures from their definitions, with a whole search after each change.
class PlainJudge {
 public:
  PlainJudge(const Scenario& scenario, Cost infinity)
      : live_(scenario),
        scenario_(&scenario),
        infinity_(infinity),
        routers_(scenario.network().routers()) {
    start_phase(0);
  }

  void change(const RouteChange& change) {
    advance(to_seconds(change.time));
    Route& route = routes_[{change.router, change.destination}];
    EXPECT_EQ(route.hop, change.before.next_hop);
    route.hop = change.after.next_hop;
    ++figures_.route_changes;
    if (change.after.cost < infinity_) {
      figures_.peak_cost = std::max(figures_.peak_cost, change.after.cost);
      if (change.after.cost > route.last_finite && ++route.rises == 3)
        counting_.insert(change.destination);
      route.last_finite = change.after.cost;
    }
    look_for_loop(change.destination);
  }

  void check(std::size_t phase, const PhaseFigures& actual) {
    advance(actual.duration_seconds);
    EXPECT_EQ(actual.route_changes, figures_.route_changes);
    EXPECT_EQ(actual.peak_cost, figures_.peak_cost);
    EXPECT_EQ(actual.looped_destinations, looped_.size());
    EXPECT_EQ(actual.counting_destinations, counting_.size());
    EXPECT_THAT(actual.counting_toward, testing::IsSubsetOf(counting_));
    EXPECT_NEAR(actual.loop_seconds, figures_.loop_seconds, 1e-6);
    EXPECT_NEAR(actual.outage_route_seconds, figures_.outage_route_seconds, 1e-6);
    EXPECT_NEAR(actual.undelivered_route_seconds,
                phase == 0 ? 0 : figures_.undelivered_route_seconds, 1e-6);
    EXPECT_EQ(actual.cut_off, std::ranges::count_if(routes_, [&](const auto& entry) {
                const auto& [ends, route] = entry;
                return route.had_hop && route.hop == kNoRouter && live_.router_up(ends.first) &&
                       live_.router_up(ends.second);
              }));
    if (phase + 1 < scenario_->phases().size()) start_phase(phase + 1);
  }

 private:
  struct Route {
    RouterId hop = kNoRouter;
    Cost last_finite = kMaxCost;
    int rises = 0;
    bool reachable = false;
    bool had_hop = false;
  };

  void start_phase(std::size_t phase) {
    live_.apply(scenario_->phases()[phase]);
    figures_ = {};
    seconds_ = 0;
    looped_.clear();
    counting_.clear();
    for (RouterId destination = 0; destination < routers_; ++destination) {
      const std::vector<Distance> distances = distances_to(live_, destination);
      for (RouterId router = 0; router < routers_; ++router) {
        Route& route = routes_[{router, destination}];
        if (!live_.router_up(router) || route.hop == kNoRouter) route = {};
        route.rises = 0;
        route.had_hop = route.hop != kNoRouter;
        route.reachable = router != destination && distances[router] < infinity_;
      }
      look_for_loop(destination);
    }
  }

  void look_for_loop(RouterId destination) {
    std::vector<RouterId> hops;
    for (RouterId router = 0; router < routers_; ++router) {
      hops.push_back(routes_[{router, destination}].hop);
    }
    looping_.erase(destination);
    for (RouterId router : hops) {
      for (RouterId step = 0; step < routers_ && router != kNoRouter; ++step) router = hops[router];
      if (router == kNoRouter) continue;
      looping_.insert(destination);
      looped_.insert(destination);
    }
  }

  bool arrives(RouterId router, RouterId destination) const {
    for (RouterId step = 0; step < routers_ && router != destination; ++step) {
      const RouterId hop = routes_.at({router, destination}).hop;
      if (hop == kNoRouter || !live_.live(live_.network().find_arc(router, hop).value())) break;
      router = hop;
    }
    return router == destination;
  }

  void advance(double seconds) {
    const double passed = seconds - std::exchange(seconds_, seconds);
    if (passed == 0) return;
    figures_.loop_seconds += passed * static_cast<double>(looping_.size());
    for (const auto& [ends, route] : routes_) {
      if (route.reachable && route.hop == kNoRouter) figures_.outage_route_seconds += passed;
      if (route.reachable && !arrives(ends.first, ends.second)) {
        figures_.undelivered_route_seconds += passed;
      }
    }
  }

  LiveNetwork live_;
  const Scenario* scenario_;
  Cost infinity_;
  RouterId routers_;
  std::map<std::pair<RouterId, RouterId>, Route> routes_;
  std::set<RouterId> looping_;
  std::set<RouterId> looped_;
  std::set<RouterId> counting_;
  PhaseFigures figures_;
  double seconds_ = 0;
};

// The options must give an infinity.
std::vector<PhaseFigures> checked_phases(const Scenario& scenario, const Options& options) {
  PlainJudge judge(scenario, options.infinity.value());
  const auto on_change = [&](const PhaseId&, const RouteChange& change, const Routes&) {
    judge.change(change);
  };
  const auto after_phase = [&](const PhaseId& id, const PhaseFigures& figures, const Routes&) {
    judge.check(id.phase, figures);
  };
  std::vector<PhaseFigures> phases =
      phases_of(scenario, options, {.on_change = on_change, .after_phase = after_phase});
  EXPECT_EQ(phases_of(scenario, options), phases) << "watching changed the figures";
  return phases;
}

TEST(RipModel, FiguresMatchTheirDefinitions) {
  std::uint64_t looped = 0;
  std::uint64_t counted = 0;
  std::uint64_t cut_off = 0;
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    Scenario scenario = random_scenario(18, seed);
    if (seed % 4 == 3) {
      // Phases that overtake each other hand their loops on.
      std::vector<Phase> phases(scenario.phases().begin() + 1, scenario.phases().end());
      for (std::size_t phase = 0; phase < phases.size(); ++phase) {
        phases[phase].at_seconds = 10 + 4 * phase;
      }
      scenario = Scenario(scenario.network(), phases);
    }
    const Options options{.policies = {kPolicies[seed % 3]},
                          .infinity = seed % 5 == 0 ? 5 : 30,
                          .loss = seed % 2 == 0 ? 0 : 0.3,
                          .detection = seed < 8 ? Detection::kLink : Detection::kTimeout};
    for (const PhaseFigures& figures : checked_phases(scenario, options)) {
      looped += figures.looped_destinations;
      counted += figures.counting_destinations;
      cut_off += figures.cut_off;
    }
  }
  EXPECT_GT(looped, 10);
  EXPECT_GT(counted, 5);
  EXPECT_GT(cut_off, 10);
}

// Under heavy loss and a short timeout, routes time out and loop before the first event.
TEST(RipModel, FiguresMatchTheirDefinitionsAfterAColdStartThatWentWrong) {
  std::uint64_t looped = 0;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const Scenario scenario(random_scenario(18, seed).network(),
                            {{{{EventKind::kFailRouter, 3}}, 100},
                             {{{EventKind::kRestoreRouter, 3}, {EventKind::kFailRouter, 1}}, 110}});
    looped += checked_phases(scenario, {.policies = {Policy::kNone},
                                        .infinity = 30,
                                        .timers = {.timeout = 36s},
                                        .loss = 0.5,
                                        .detection = Detection::kTimeout,
                                        .until = 100s,
                                        .seed = seed})[0]
                  .looped_destinations;
  }
  EXPECT_GT(looped, 10);
}

TEST(RipModel, SlowDetectionLosesTrafficUntilTheRoutesTimeOut) {
  const Network square(4, std::vector<Link>{{0, 1}, {1, 2}, {2, 3}, {0, 3}});
  const Scenario scenario(square, {{{{EventKind::kFailLink, 0, 1}}, 600}});
  int over_dead_link = 0;
  const auto count_routes = [&](const PhaseId& id, const PhaseFigures&, const Routes& routes) {
    if (id.phase != 0) return;
    for (RouterId destination = 0; destination < 4; ++destination) {
      for (RouterId router = 0; router < 4; ++router) {
        for (RouterId at = router; at != destination; at = routes.next_hop(at, destination)) {
          over_dead_link += at + routes.next_hop(at, destination) == 1 ? 1 : 0;
        }
      }
    }
  };
  const Options options{.infinity = 16, .detection = Detection::kTimeout};
  phases_of(scenario, options, {.after_phase = count_routes});
  const PhaseFigures slow = checked_phases(scenario, options).back();
  EXPECT_NEAR(slow.undelivered_route_seconds / over_dead_link, 175, 20);
  EXPECT_LT(slow.outage_route_seconds, 60);
  EXPECT_EQ(slow.cut_off, 0);
  EXPECT_LT(checked_phases(scenario, {.infinity = 16}).back().undelivered_route_seconds,
            slow.undelivered_route_seconds / 4);
}

TEST(RipModel, ACutLosesRoutesButNoTrafficThatCouldHaveArrived) {
  const Scenario scenario(line_of(3), {{{{EventKind::kFailLink, 0, 1}}}});
  const PhaseFigures cut = phases_of(scenario, {}).back();
  EXPECT_EQ(cut.cut_off, 4);
  EXPECT_EQ(cut.undelivered_route_seconds, 0);
}

}  // namespace
}  // namespace dvbench::rip
