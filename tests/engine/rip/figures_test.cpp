#include <gmock/gmock.h>

#include <map>
#include <set>

#include "engine/shortest_paths.h"
#include "tests/engine/rip/random_scenario.h"

namespace dvbench::rip {
namespace {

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
    if (phase + 1 < scenario_->phases().size()) start_phase(phase + 1);
  }

 private:
  struct Route {
    RouterId hop = kNoRouter;
    Cost last_finite = kMaxCost;
    int rises = 0;
    bool reachable = false;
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

  void advance(double seconds) {
    const double passed = seconds - std::exchange(seconds_, seconds);
    if (passed == 0) return;
    figures_.loop_seconds += passed * static_cast<double>(looping_.size());
    for (const auto& [ends, route] : routes_) {
      if (route.reachable && route.hop == kNoRouter) figures_.outage_route_seconds += passed;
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

TEST(RipModel, FiguresMatchTheirDefinitions) {
  std::uint64_t looped = 0;
  std::uint64_t counted = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Scenario scenario = random_scenario(18, seed);
    if (seed % 4 == 3) {
      // Phases that overtake each other hand their loops on.
      std::vector<Phase> phases(scenario.phases().begin() + 1, scenario.phases().end());
      for (std::size_t phase = 0; phase < phases.size(); ++phase) {
        phases[phase].at_seconds = 10 + 4 * phase;
      }
      scenario = Scenario(scenario.network(), phases);
    }
    const Cost infinity = seed % 5 == 0 ? 5 : 30;
    PlainJudge judge(scenario, infinity);
    phases_of(scenario,
              {.policies = {kPolicies[seed % 3]},
               .infinity = infinity,
               .loss = seed % 2 == 0 ? 0 : 0.3,
               .detection = seed < 8 ? Detection::kLink : Detection::kTimeout},
              {.on_change = [&](const Place&, const RouteChange& change,
                                const Routes&) { judge.change(change); },
               .after_phase =
                   [&](const Place& place, const PhaseFigures& figures, const Routes&) {
                     judge.check(place.phase, figures);
                     looped += figures.looped_destinations;
                     counted += figures.counting_destinations;
                   }});
  }
  EXPECT_GT(looped, 10);
  EXPECT_GT(counted, 5);
}

}  // namespace
}  // namespace dvbench::rip
