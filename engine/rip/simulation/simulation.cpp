#include "engine/rip/simulation/simulation.h"

#include <algorithm>

#include "engine/stopwatch.h"

namespace dvbench::rip {

Simulation::Simulation(const Plan& plan, PhaseId id)
    : plan_(plan),
      network_(plan.scenario().network()),
      options_(plan.options()),
      hooks_(plan.hooks()),
      id_(id),
      live_(plan.scenario()),
      memory_(network_.routers()),
      environment_(*this, network_.routers(),
                   {options_.policies[id.run], options_.infinity.value(), options_.timers}, seed(),
                   options_.isa.value()),
      routes_(live_, routers_, environment_.protocol.infinity),
      links_(options_.stepped
                 ? Links(live_, Time(0), Time(0), 0, seed())
                 : Links(live_, options_.delay, options_.spacing, options_.loss, seed())),
      judge_(routes_, watcher(), options_.control),
      alarm_times_(network_.routers(), kNever) {
  environment_.memory = memory_.resource();
  routers_.reserve(network_.routers());
  for (RouterId router = 0; router < network_.routers(); ++router) {
    throw_if_stopped(options_.control);
    routers_.emplace_back(router, static_cast<Port>(network_.arcs(router).size()), environment_);
  }
}

Trial Simulation::run_scenario(std::optional<double> then_at, Series series) {
  const Stopwatch stopwatch;
  const std::vector<Phase>& phases = plan_.scenario().phases();
  Trial trial{.seed = seed()};
  for (id_.phase = 0; id_.phase < phases.size(); ++id_.phase) {
    const std::size_t next = id_.phase + 1;
    trial.phases.push_back(run_phase(
        phases[id_.phase], next < phases.size() ? phases[next].at_seconds : then_at, series));
    if (trial.phases.back().ending == Ending::kUnsettled) break;
  }
  trial.seconds = stopwatch.seconds();
  return trial;
}

Trial Simulation::run_failure(const Phase& failure, std::size_t index) {
  const Stopwatch stopwatch;
  id_.phase = plan_.scenario().phases().size();
  id_.failure = index;
  Trial trial{.seed = seed(), .phases = {run_phase(failure, std::nullopt, Series::kDropped)}};
  trial.seconds = stopwatch.seconds();
  return trial;
}

PhaseFigures Simulation::run_phase(const Phase& phase, std::optional<double> next_at,
                                   Series series) {
  throw_if_stopped(options_.control);
  progress_ = 0;
  if (hooks_.before_phase) hooks_.before_phase(id_);
  if (id_.phase != 0) judge_.before_events();
  apply_events(phase.events);
  const Time next_phase = next_at ? std::max(now_, from_seconds(*next_at)) : kNever;
  const Ending ending = options_.stepped ? Ending::kStepped : run_clock(next_phase);
  PhaseFigures figures = judge_.finish_phase(now_);
  figures.ending = ending;
  links_.finish_phase(figures);
  if (hooks_.after_phase) hooks_.after_phase(id_, figures, routes_);
  if (series == Series::kDropped) figures.series.clear();
  figures.series.shrink_to_fit();
  plan_.keep_series(figures);
  report_progress(1);
  return figures;
}

void Simulation::send_update(RouterId from, Port port, Update update) {
  links_.send_update(now_, Routes::arc_of(network_, from, port), update);
}

void Simulation::send_request(RouterId from, Port port) {
  if (!options_.stepped) links_.send_request(now_, Routes::arc_of(network_, from, port));
}

void Simulation::routes_changed(RouterId router, const Changes& changes) {
  judge_.routes_changed(now_, router, changes);
  disturbance_ = Time::min();
}

Judge::Watcher Simulation::watcher() {
  if (!hooks_.on_change) return {};
  return [this](const RouteChange& change) { hooks_.on_change(id_, change, routes_); };
}

// Events happen together, so the routers see only their net effect. But a `send` or `lose` acts on
// the network as the events before it left it.
void Simulation::apply_events(const std::vector<Event>& events) {
  bool routers_informed = false;
  for (const Event& event : events) {
    if (is_step(event) && !std::exchange(routers_informed, true)) inform_routers();
    if (hooks_.before_event) hooks_.before_event(id_, event);
    if (is_step(event)) {
      step_by_hand(event);
      continue;
    }
    routers_informed = false;
    live_.apply(event);
  }
  if (!routers_informed) inform_routers();
}

void Simulation::inform_routers() {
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

void Simulation::step_by_hand(const Event& event) {
  static_assert(std::ranges::count(kEventKinds, true, &EventTraits::step) == 2,
                "a new kind of step needs its effect here");
  if (event.kind == EventKind::kLose) {
    links_.lose_next_update(network_.find_arc(event.a, event.b).value());
    return;
  }
  for (const ArcId arc : network_.arcs(event.a)) {
    routers_[event.a].send_table(now_, Routes::port_of(network_, event.a, arc));
  }
  while (links_.next_arrival() != kNever) deliver();
}

Ending Simulation::run_clock(Time next_phase) {
  const Time start = now_;
  const Time limit = start + options_.until.value();
  while (!settled()) {
    if (step(std::min(limit, next_phase))) continue;
    return next_phase <= limit ? Ending::kOvertaken : Ending::kUnsettled;
  }
  judge_.mark_settled();
  if (hooks_.on_settling) hooks_.on_settling(id_, routes_);
  const Time end = next_phase != kNever ? next_phase : start + options_.run_for;
  while (now_ < end) step(end);
  return Ending::kSettled;
}

bool Simulation::settled() {
  if (!judge_.tables_right() || now_ < disturbance_) return false;
  disturbance_ = links_.last_arrival_of([&](ArcId arc, Update update) {
    return routers_[network_.neighbour(arc)].would_change(receiving_port(arc), update);
  });
  return disturbance_ == kNever;
}

// Handles the next arrival or alarm. If none comes before `end`, moves there and returns false.
bool Simulation::step(Time end) {
  constexpr std::uint64_t kStepsBetweenReports = 1024;
  if (++steps_ % kStepsBetweenReports == 0) {
    throw_if_stopped(options_.control);
    plan_.check_in_flight(links_.bytes_in_flight());
    // Only a cold start has a measure of how far it has come.
    if (id_.phase == 0) report_progress(0.9 * judge_.coverage());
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

Port Simulation::receiving_port(ArcId arc) const {
  return Routes::port_of(network_, network_.neighbour(arc), network_.reverse(arc));
}

void Simulation::deliver() {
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
void Simulation::ring_alarm() {
  const RouterId router = alarms_.top().second;
  alarms_.pop();
  if (alarm_times_[router] != now_) return;
  alarm_times_[router] = kNever;
  routers_[router].wake(now_);
  set_alarm(router);
}

void Simulation::set_alarm(RouterId router) {
  const Time deadline = std::max(now_, routers_[router].deadline());
  if (deadline >= alarm_times_[router]) return;
  alarm_times_[router] = deadline;
  alarms_.emplace(deadline, router);
}

void Simulation::report_progress(double share) {
  const auto progress = static_cast<std::uint64_t>(share * kProgressPerPhase);
  if (options_.control == nullptr || progress <= progress_) return;
  options_.control->done += progress - std::exchange(progress_, progress);
}

}  // namespace dvbench::rip
