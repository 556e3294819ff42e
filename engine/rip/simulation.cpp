#include "engine/rip/simulation.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "engine/live_network.h"
#include "engine/rip/judge.h"
#include "engine/rip/links.h"
#include "engine/rip/router.h"
#include "engine/rip/table_memory.h"
#include "engine/stopwatch.h"

namespace dvbench::rip {
namespace {

// The event loop. At each moment packets arrive in the order in which they were sent, and then
// routers wake in the order of their numbers, so a seed fixes the whole run.
class Simulation final : private Host {
 public:
  Simulation(const Scenario& scenario, const Options& options, const Hooks& hooks, Place place)
      : scenario_(scenario),
        network_(scenario.network()),
        options_(options),
        hooks_(hooks),
        place_(place),
        live_(scenario),
        memory_(network_.routers()),
        environment_(*this, network_.routers(),
                     {options.policies[place.run], options.infinity.value(), options.timers},
                     seed(), options.isa.value()),
        routes_(live_, routers_, environment_.protocol.infinity),
        links_(live_, options.stepped ? Time(0) : options.delay,
               options.stepped ? Time(0) : options.spacing, options.stepped ? 0 : options.loss,
               seed()),
        judge_(routes_, watcher(), options.control),
        alarm_times_(network_.routers(), kNever) {
    environment_.memory = memory_.resource();
    routers_.reserve(network_.routers());
    for (RouterId router = 0; router < network_.routers(); ++router) {
      throw_if_stopped(options.control);
      routers_.emplace_back(router, static_cast<Port>(network_.arcs(router).size()), environment_);
    }
  }

  std::uint64_t seed() const { return options_.seed + place_.trial; }

  PhaseFigures run_phase(std::size_t phase) {
    place_.phase = phase;
    progress_ = 0;
    if (hooks_.before_phase) hooks_.before_phase(place_);
    apply_events(scenario_.phases()[phase].events);
    const Ending ending = options_.stepped ? Ending::kStepped : run_clock();
    PhaseFigures figures = judge_.finish_phase(now_);
    figures.ending = ending;
    links_.finish_phase(figures);
    if (hooks_.after_phase) hooks_.after_phase(place_, figures, routes_);
    report_progress(1);
    return figures;
  }

 private:
  using Alarm = std::pair<Time, RouterId>;

  void send_update(RouterId from, Port port, Update update) override {
    links_.send_update(now_, Routes::arc_of(network_, from, port), update);
  }

  void send_request(RouterId from, Port port) override {
    if (!options_.stepped) links_.send_request(now_, Routes::arc_of(network_, from, port));
  }

  void routes_changed(RouterId router, const Changes& changes) override {
    judge_.routes_changed(now_, router, changes);
    disturbance_ = Time::min();
  }

  Judge::Watcher watcher() {
    if (!hooks_.on_change) return {};
    return [this](const RouteChange& change) { hooks_.on_change(place_, change, routes_); };
  }

  // Events happen together, so the routers see only their net effect. A step parts them.
  void apply_events(const std::vector<Event>& events) {
    bool routers_informed = false;
    for (const Event& event : events) {
      if (is_step(event) && !std::exchange(routers_informed, true)) inform_routers();
      if (hooks_.before_event) hooks_.before_event(place_, event);
      if (is_step(event)) {
        step_by_hand(event);
        continue;
      }
      routers_informed = false;
      live_.apply(event);
    }
    if (!routers_informed) inform_routers();
  }

  void inform_routers() {
    for (RouterId router = 0; router < network_.routers(); ++router) {
      if (live_.router_up(router) || !routers_[router].running()) continue;
      judge_.router_stops(now_, router);
      routers_[router].stop();
    }
    links_.network_changed();
    judge_.network_changed(now_);
    disturbance_ = Time::min();
    const Detection detection = options_.stepped ? Detection::kLink : options_.detection;
    for (RouterId router = 0; router < network_.routers(); ++router) {
      for (const ArcId arc : network_.arcs(router)) {
        routers_[router].set_link(now_, Routes::port_of(network_, router, arc),
                                  seems_up(live_, arc, detection), live_.cost(arc));
      }
      if (live_.router_up(router)) routers_[router].start(now_);
      set_alarm(router);
    }
  }

  void step_by_hand(const Event& event) {
    if (event.kind == EventKind::kLose) {
      links_.lose_next_update(network_.find_arc(event.a, event.b).value());
      return;
    }
    for (const ArcId arc : network_.arcs(event.a)) {
      routers_[event.a].send_table(now_, Routes::port_of(network_, event.a, arc));
    }
    while (links_.next_arrival() != kNever) deliver();
  }

  Ending run_clock() {
    const Time start = now_;
    const Time next_phase = next_phase_time(scenario_, place_.phase, Time(0), now_);
    const Time limit = start + options_.until.value();
    while (!settled()) {
      if (step(std::min(limit, next_phase))) continue;
      return next_phase <= limit ? Ending::kOvertaken : Ending::kUnsettled;
    }
    judge_.mark_settled();
    if (hooks_.on_settling) hooks_.on_settling(place_, routes_);
    const Time end = next_phase != kNever ? next_phase : start + options_.run_for;
    while (now_ < end) step(end);
    return Ending::kSettled;
  }

  bool settled() {
    if (!judge_.tables_right() || now_ < disturbance_) return false;
    disturbance_ = links_.last_arrival_of([&](ArcId arc, Update update) {
      return routers_[network_.neighbour(arc)].would_change(receiving_port(arc), update);
    });
    return disturbance_ == kNever;
  }

  // Handles the next arrival or alarm. If none comes before `end`, moves there and returns false.
  bool step(Time end) {
    constexpr std::uint64_t kStepsBetweenReports = 1024;
    if (++steps_ % kStepsBetweenReports == 0) {
      throw_if_stopped(options_.control);
      // Only a cold start has a measure of how far it has come.
      if (place_.phase == 0) report_progress(0.9 * judge_.coverage());
    }
    const Time alarm = alarms_.empty() ? kNever : alarms_.top().first;
    now_ = std::min({links_.next_arrival(), alarm, end});
    if (now_ == end) return false;
    if (now_ == links_.next_arrival()) {
      deliver();
    } else {
      ring_alarm();
    }
    return true;
  }

  Port receiving_port(ArcId arc) const {
    return Routes::port_of(network_, network_.neighbour(arc), network_.reverse(arc));
  }

  void deliver() {
    links_.deliver_next([&](ArcId arc, Update update) {
      const RouterId receiver = network_.neighbour(arc);
      if (update.empty()) {
        routers_[receiver].send_table(now_, receiving_port(arc));
      } else {
        routers_[receiver].receive_update(now_, receiving_port(arc), update);
      }
      set_alarm(receiver);
    });
  }

  // An alarm that an earlier one replaced stays in the heap, and is passed over.
  void ring_alarm() {
    const RouterId router = alarms_.top().second;
    alarms_.pop();
    if (alarm_times_[router] != now_) return;
    alarm_times_[router] = kNever;
    routers_[router].wake(now_);
    set_alarm(router);
  }

  void set_alarm(RouterId router) {
    const Time deadline = std::max(now_, routers_[router].deadline());
    if (deadline >= alarm_times_[router]) return;
    alarm_times_[router] = deadline;
    alarms_.emplace(deadline, router);
  }

  void report_progress(double share) {
    const auto progress = static_cast<std::uint64_t>(share * kProgressPerPhase);
    if (options_.control == nullptr || progress <= progress_) return;
    options_.control->done += progress - std::exchange(progress_, progress);
  }

  const Scenario& scenario_;
  const Network& network_;
  const Options& options_;
  const Hooks& hooks_;
  Place place_;
  LiveNetwork live_;
  TableMemory memory_;
  Environment environment_;
  std::vector<Router> routers_;
  Routes routes_;
  Links links_;
  Judge judge_;
  std::priority_queue<Alarm, std::vector<Alarm>, std::greater<>> alarms_;
  std::vector<Time> alarm_times_;
  Time now_{0};
  // When an update arrives that would change the tables as they stand. Saves looking again.
  Time disturbance_ = Time::min();
  std::uint64_t steps_ = 0;
  std::uint64_t progress_ = 0;
};

}  // namespace

Trial run_trial(const Scenario& scenario, const Options& options, const Hooks& hooks, Place place) {
  const Stopwatch stopwatch;
  Simulation simulation(scenario, options, hooks, place);
  Trial trial{.seed = simulation.seed()};
  for (std::size_t phase = 0; phase < scenario.phases().size(); ++phase) {
    trial.phases.push_back(simulation.run_phase(phase));
    if (trial.phases.back().ending == Ending::kUnsettled) break;
  }
  trial.seconds = stopwatch.seconds();
  return trial;
}

}  // namespace dvbench::rip
