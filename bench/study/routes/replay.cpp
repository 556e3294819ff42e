#include "bench/study/routes/replay.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "bench/study/routes/replay_grounds.h"
#include "bench/study/setup.h"
#include "engine/error.h"
#include "engine/rip/rip.h"
#include "engine/rounds/stepper.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

class Recorder {
 public:
  Recorder(const Scenario& scenario, Cost infinity)
      : scenario_(scenario), live_(scenario), no_route_{infinity, kNoRouter} {}

  // Does nothing if the phase has begun.
  void enter(std::size_t phase) {
    if (phase < phases_.size()) return;
    const RouterId routers = scenario_.network().routers();
    const LiveNetwork before = live_;
    live_.apply(scenario_.phases()[phase]);
    phases_.emplace_back().toward.resize(routers);
    for (RouterId router = 0; router < routers; ++router) {
      const bool was_up = phase > 0 && before.router_up(router);
      if (live_.router_up(router) == was_up) continue;
      for (RouterId destination = 0; was_up && destination < routers; ++destination) {
        keep(destination, {kPhaseStart, router, no_route_});
      }
      if (!was_up) keep(router, {kPhaseStart, router, Route{}});
    }
  }

  void change(double time, RouterId router, RouterId destination, Route route) {
    ++phases_.back().route_changes;
    keep(destination, {time, router, route.cost < no_route_.cost ? route : no_route_});
  }

  Recording finish() { return std::move(phases_); }

 private:
  void keep(RouterId destination, const TimedRoute& route) {
    constexpr std::uint64_t kMostKept = 4'000'000;
    if (++kept_ > kMostKept) {
      throw Error(
          fmt::format("the run has more than {} route changes; a lower ‹infinity› or a sample of "
                      "‹destinations› has fewer",
                      grouped(kMostKept)));
    }
    phases_.back().toward[destination].push_back(route);
  }

  const Scenario& scenario_;
  LiveNetwork live_;
  Route no_route_;
  Recording phases_;
  std::uint64_t kept_ = 0;
};

Recording record_run(const Scenario& scenario, const RunOptions& options) {
  Stepper stepper(scenario, options);
  Recorder recorder(scenario, stepper.infinity());
  do {
    recorder.enter(stepper.phase());
    while (stepper.step()) {
      if (stepper.round() > options.max_rounds) return recorder.finish();
      for (const auto& [router, destination, route] : stepper.changes()) {
        recorder.change(static_cast<double>(stepper.round()), router, destination, route);
      }
    }
  } while (stepper.next_phase());
  return recorder.finish();
}

Recording record_run(const Scenario& scenario, const rip::Options& options) {
  Recorder recorder(scenario, options.infinity.value_or(kMaxCost));
  rip::Hooks hooks;
  // A stepped run has no clock, so the number of the event in its phase stands for the time.
  std::vector<double> events_so_far(scenario.phases().size());
  hooks.before_event = [&](const rip::PhaseId& id, const Event&) { ++events_so_far[id.phase]; };
  hooks.on_change = [&](const rip::PhaseId& id, const rip::RouteChange& change,
                        const rip::Routes&) {
    recorder.enter(id.phase);
    recorder.change(options.stepped ? events_so_far[id.phase] : rip::to_seconds(change.time),
                    change.router, change.destination, change.after);
  };
  hooks.after_phase = [&](const rip::PhaseId& id, const rip::PhaseFigures&, const rip::Routes&) {
    recorder.enter(id.phase);
  };
  rip::simulate(scenario, options, hooks);
  return recorder.finish();
}

RunOptions replayed_options(const Result& result, Policy policy) {
  const RunOptions& rules = result.round_options;
  return {.policies = {policy},
          .infinity = result.infinity,
          .ties = rules.ties,
          .timeout_rounds = rules.timeout_rounds,
          .max_rounds = rules.max_rounds,
          .destinations = rules.destinations,
          .control = rules.control};
}

Recording record_policy(const Setup& setup, Policy policy) {
  const Result& result = setup.result;
  if (result.model == Model::kRip) {
    rip::Options options = result.rip_options;
    options.policies = {policy};
    options.infinity = result.infinity;
    options.trials = 1;
    return record_run(setup.scenario, options);
  }
  return record_run(setup.scenario, replayed_options(result, policy));
}

// By how long they took and then how much changed. What follows an event outranks the cold start.
std::vector<ReplayedDestination> worst_destinations(const std::vector<Recording>& recordings,
                                                    std::size_t phases) {
  using Badness = std::tuple<bool, double, std::size_t>;
  const std::size_t routers = recordings.front().front().toward.size();
  std::vector<Badness> badness(routers);
  std::vector<bool> leads_a_phase(routers);
  for (std::size_t phase = 0; phase < phases; ++phase) {
    std::pair<Badness, RouterId> worst;
    for (const Recording& recording : recordings) {
      for (RouterId router = 0; phase < recording.size() && router < routers; ++router) {
        const std::vector<TimedRoute>& track = recording[phase].toward[router];
        if (track.empty() || track.back().time == kPhaseStart) continue;
        const Badness here{phase > 0, track.back().time, track.size()};
        badness[router] = std::max(badness[router], here);
        if (here > worst.first) worst = {here, router};
      }
    }
    if (worst.first != Badness()) leads_a_phase[worst.second] = true;
  }
  std::vector<ReplayedDestination> ranked;
  for (RouterId router = 0; router < routers; ++router) {
    if (badness[router] != Badness()) ranked.push_back({router});
  }
  std::ranges::stable_sort(ranked, std::greater(), [&](const ReplayedDestination& each) {
    return std::pair<bool, Badness>(leads_a_phase[each.router], badness[each.router]);
  });
  return ranked;
}

}  // namespace

void check_drawable(std::uint64_t routers, std::uint64_t links) {
  constexpr std::uint64_t kMostRouters = 500;
  constexpr std::uint64_t kMostLinks = 5'000;
  if (routers > kMostRouters || links > kMostLinks) {
    throw Error(fmt::format("only networks of up to {} and {} are drawn",
                            counted(kMostRouters, "router"), counted(kMostLinks, "link")));
  }
}

Replay record_replay(const Setup& setup) {
  const Result& result = setup.result;
  try {
    check_drawable(result.network.routers, result.network.links);
    Replay replay{"", setup.scenario, result.names, setup.topology.positions};
    replay.policies = result.policies;
    for (const Policy policy : result.policies) {
      replay.recordings.push_back(record_policy(setup, policy));
    }
    replay.destinations = worst_destinations(replay.recordings, setup.scenario.phases().size());
    if (replay.destinations.empty()) return {"no route ever changed"};
    if (result.model == Model::kRounds) {
      explain_destinations(replay, replayed_options(result, result.policies.front()));
    }
    return replay;
  } catch (const Error& error) {
    return {error.what()};
  }
}

}  // namespace dvbench::study
