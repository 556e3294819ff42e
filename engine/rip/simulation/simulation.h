#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/live_network.h"
#include "engine/rip/observers/judge.h"
#include "engine/rip/router.h"
#include "engine/rip/simulation/links.h"
#include "engine/rip/simulation/plan.h"
#include "engine/rip/simulation/table_memory.h"

namespace dvbench::rip {

// Whether a phase's series goes into the result.
enum class Series : std::uint8_t { kKept, kDropped };

// The event loop: one policy with one seed, on this thread. At each moment packets arrive in the
// order in which they were sent, and then routers wake in the order of their numbers, so the seed
// fixes the whole run.
class Simulation final : private Host {
  using Alarm = std::pair<Time, RouterId>;
  using Alarms = std::priority_queue<Alarm, std::vector<Alarm>, std::greater<>>;

 public:
  // All that a phase changes. Its parts point into the simulation that it was taken from, so only
  // that one can restore it.
  using Snapshot = std::tuple<LiveNetwork, Random, std::vector<Router>, Links, Judge, Alarms,
                              std::vector<Time>, Time>;

  Simulation(const Plan& plan, PhaseId id);

  // The scenario's phases, up to the first that does not settle. `then_at` is the stated time of
  // the failure that will follow them, if it has one.
  Trial run_scenario(std::optional<double> then_at, Series series);
  // One more phase, which is a sweep's failure number `index`.
  Trial run_failure(const Phase& failure, std::size_t index);

  Snapshot snapshot() { return state(); }
  void restore(const Snapshot& snapshot) { state() = snapshot; }

 private:
  std::tuple<LiveNetwork&, Random&, std::vector<Router>&, Links&, Judge&, Alarms&,
             std::vector<Time>&, Time&>
  state() {
    return {live_, environment_.jitter, routers_, links_, judge_, alarms_, alarm_times_, now_};
  }

  void send_update(RouterId from, Port port, Update update) override;
  void send_request(RouterId from, Port port) override;
  void routes_changed(RouterId router, const Changes& changes) override;

  std::uint64_t seed() const { return options_.seed + id_.trial; }
  Judge::Watcher watcher();
  PhaseFigures run_phase(const Phase& phase, std::optional<double> next_at, Series series);
  void apply_events(const std::vector<Event>& events);
  void inform_routers();
  void step_by_hand(const Event& event);
  Ending run_clock(Time next_phase);
  bool settled();
  bool step(Time end);
  Port receiving_port(ArcId arc) const;
  void deliver();
  void ring_alarm();
  void set_alarm(RouterId router);
  void report_progress(double share);

  const Plan& plan_;
  const Network& network_;
  const Options& options_;
  const Hooks& hooks_;
  PhaseId id_;
  LiveNetwork live_;
  TableMemory memory_;
  Environment environment_;
  std::vector<Router> routers_;
  Routes routes_;
  Links links_;
  Judge judge_;
  Alarms alarms_;
  std::vector<Time> alarm_times_;
  Time now_{0};
  // When an update arrives that would change the tables as they stand. Saves looking again.
  Time disturbance_ = Time::min();
  std::uint64_t steps_ = 0;
  std::uint64_t progress_ = 0;
};

}  // namespace dvbench::rip
