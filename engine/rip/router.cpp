#include "engine/rip/router.h"

#include <algorithm>

namespace dvbench::rip {

Router::Router(RouterId self, Port ports, Environment& environment)
    : self_(self),
      environment_(&environment),
      table_(environment.destinations, environment.protocol, environment.workspace,
             environment.memory),
      interfaces_(ports) {}

void Router::start(Time now) {
  if (running_) return;
  running_ = true;
  table_.add_own_route(self_);
  next_periodic_ = now + jittered_period();
  pause_end_ = now;
  for (Port port = 0; port < static_cast<Port>(interfaces_.size()); ++port) {
    if (interfaces_[port].up) environment_->host.send_request(self_, port);
  }
}

void Router::stop() {
  running_ = false;
  table_.clear();
  next_periodic_ = kNever;
}

void Router::set_link(Time now, Port port, bool up, Cost cost) {
  const bool was_up = interfaces_[port].up;
  interfaces_[port] = {cost, up};
  if (!running_ || up == was_up) return;
  if (up) {
    environment_->host.send_request(self_, port);
  } else {
    report(table_.expire(now));
    report(table_.lose_routes_through(now, port));
  }
}

void Router::receive_update(Time now, Port port, Update update) {
  if (!listens_on(port)) return;
  report(table_.expire(now));
  report(table_.hear(now, update, port, interfaces_[port].cost));
}

void Router::send_table(Time now, Port port) {
  if (!listens_on(port)) return;
  report(table_.expire(now));
  send(table_.select_known(), port);
}

Time Router::deadline() const {
  return std::min({next_periodic_, table_.next_expiry(), has_trigger() ? pause_end_ : kNever});
}

void Router::wake(Time now) {
  report(table_.expire(now));
  if (now >= next_periodic_) {
    broadcast(table_.select_known());
    next_periodic_ = now + jittered_period();
  } else if (has_trigger() && now >= pause_end_) {
    broadcast(table_.select_flagged());
    // RFC 2453, 3.10.1 pauses for 1 to 5 s of a period of 30.
    const Time period = environment_->protocol.timers.period;
    pause_end_ = now + random_between(period / 30, period / 6);
  }
}

bool Router::would_change(Port port, Update update) const {
  return listens_on(port) && table_.would_change(update, port, interfaces_[port].cost);
}

bool Router::has_trigger() const {
  return environment_->protocol.timers.triggered && table_.has_flags();
}

void Router::report(const Changes& changes) {
  if (!changes.blocks.empty()) environment_->host.routes_changed(self_, changes);
}

void Router::send(std::span<const Selection> routes, Port port) {
  const Update update = table_.advertise(routes, port);
  if (!update.empty()) environment_->host.send_update(self_, port, update);
}

void Router::broadcast(std::span<const Selection> routes) {
  for (Port port = 0; port < static_cast<Port>(interfaces_.size()); ++port) {
    if (interfaces_[port].up) send(routes, port);
  }
  table_.clear_flags();
}

Time Router::random_between(Time least, Time most) {
  const auto choices = static_cast<std::uint64_t>((most - least).count()) + 1;
  return least + Time(static_cast<Time::rep>(environment_->jitter.below(choices)));
}

// Jitter keeps routers from falling into step (RFC 2453, 3.8).
Time Router::jittered_period() {
  const Time period = environment_->protocol.timers.period;
  return random_between(period - period / 6, period + period / 6);
}

}  // namespace dvbench::rip
