#include "bench/live/measure.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/live/config.h"
#include "bench/live/send.h"
#include "bench/live/supervisor/fleet.h"
#include "bench/live/supervisor/tables.h"
#include "engine/error.h"
#include "engine/live_network.h"
#include "engine/rip/rip.h"

namespace dvbench::live {
namespace {

using study::MeasuredPhase;

class Measurement {
 public:
  Measurement(const Topology& topology, const Scenario& scenario, const Experiment& experiment)
      : scenario_(scenario),
        network_(scenario.network()),
        experiment_(experiment),
        directory_(topology),
        live_(scenario),
        tables_(live_, experiment.protocol.infinity),
        fleet_(
            experiment.program, topology.names,
            experiment.first_port ? endpoints_of(topology, experiment.first_port)
                                  : std::vector<Endpoint>(network_.routers(), {kLoopback, 0}),
            [this](RouterId router, const TableChange& change) { record(router, change); },
            experiment.control) {}

  MeasuredPhase run_phase(std::size_t index) {
    const Traffic before = fleet_.sent();
    begin(scenario_.phases()[index]);
    if (index == 0) origin_ = start_;
    const Time next_phase = rip::next_phase_time(scenario_, index, origin_, start_);
    const Time limit = start_ + experiment_.until;

    MeasuredPhase phase;
    if (!settle(std::min(limit, next_phase))) {
      phase.ending = next_phase <= limit ? rip::Ending::kOvertaken : rip::Ending::kUnsettled;
    }
    phase.converge_seconds = rip::to_seconds(last_change_ - start_);
    if (phase.ending == rip::Ending::kSettled) {
      const Time end = next_phase != rip::kNever ? next_phase : start_ + experiment_.run_for;
      while (clock_now() < end) fleet_.wait(end);
    }
    fleet_.roll_call();
    phase.packets = fleet_.sent().packets - before.packets;
    phase.bytes = fleet_.sent().bytes - before.bytes;
    phase.route_changes = std::exchange(changes_, 0);
    phase.reachable = tables_.reachable();
    phase.cost_sum = tables_.cost_sum();
    phase.journey = send_packet();
    return phase;
  }

 private:
  // All that takes time is done before the clock starts: the search, and starting processes.
  void begin(const Phase& phase) {
    live_.apply(phase);
    tables_.network_changed();
    // A request must not reach a router before it knows that the link has come up.
    for (RouterId router = 0; router < network_.routers(); ++router) {
      if (!live_.router_up(router)) continue;
      if (!fleet_.alive(router)) enlist(router);
      fleet_.order(router, {.kind = Order::Kind::kPause});
    }
    fleet_.roll_call();

    start_ = last_change_ = clock_now();
    for (RouterId router = 0; router < network_.routers(); ++router) {
      if (live_.router_up(router)) {
        order_links(router);
      } else {
        fleet_.kill(router);
      }
    }
    for (RouterId router = 0; router < network_.routers(); ++router) {
      if (live_.router_up(router)) fleet_.order(router, {.kind = Order::Kind::kStart});
    }
  }

  void enlist(RouterId router) {
    fleet_.spawn(router);
    const RouterConfig config = config_of(router, network_, directory_, fleet_.endpoints());
    for (const Neighbour& neighbour : config.neighbours) {
      fleet_.order(router, {.kind = Order::Kind::kAddNeighbour, .identity = neighbour.identity});
    }
    fleet_.order(router, {.kind = Order::Kind::kConfigure,
                          .identity = config.self,
                          .protocol = experiment_.protocol,
                          .seed = experiment_.seed * kMaxLiveRouters + router});
  }

  void order_links(RouterId router) {
    for (const ArcId arc : network_.arcs(router)) {
      LinkState state = live_.live(arc) ? LinkState::kUp : LinkState::kCut;
      if (!rip::seems_up(live_, arc, experiment_.detection)) state = LinkState::kDown;
      fleet_.order(router, {.kind = Order::Kind::kSetLink,
                            .port = rip::Routes::port_of(network_, router, arc),
                            .link = state,
                            .cost = live_.cost(arc)});
    }
  }

  void record(RouterId router, const TableChange& change) {
    const std::optional<RouterId> destination = directory_.router(change.destination.address);
    if (!destination || !live_.router_up(router)) return;
    tables_.set(router, *destination, change.cost, change.port);
    last_change_ = std::max(last_change_, change.time);
    ++changes_;
  }

  // Loopback delivers a datagram as it is sent. So after one roll call every report is in, and
  // after a second, every packet that was in flight has been heard.
  bool settle(Time deadline) {
    do {
      if (tables_.right()) {
        const std::uint64_t changes = changes_;
        fleet_.roll_call();
        fleet_.roll_call();
        if (changes_ == changes) return true;
      } else {
        fleet_.wait(deadline);
      }
    } while (clock_now() < deadline);
    return false;
  }

  std::optional<study::Journey> send_packet() const {
    constexpr std::chrono::seconds kPatience(2);
    if (!experiment_.path || !live_.router_up(experiment_.path->first)) return std::nullopt;
    const auto [from, to] = *experiment_.path;
    const Probe probe{.hop_limit = static_cast<std::uint16_t>(network_.routers()),
                      .destination = directory_.address(to)};
    const std::optional<Probe> last =
        send_probe(fleet_.endpoints()[from], probe, kPatience, experiment_.control);
    if (!last) return std::nullopt;
    return journey_of(*last, directory_);
  }

  const Scenario& scenario_;
  const Network& network_;
  const Experiment& experiment_;
  Directory directory_;
  LiveNetwork live_;
  ReportedTables tables_;
  Fleet fleet_;
  Time origin_{0};
  Time start_{0};
  Time last_change_{0};
  std::uint64_t changes_ = 0;
};

}  // namespace

void check_size(const Network& network) {
  if (network.routers() > kMaxLiveRouters) {
    throw Error(fmt::format(
        "live starts a process for each router, at most {}, and the network has {}; simulate it "
        "with `dvbench run ‹model=rip›`",
        kMaxLiveRouters, network.routers()));
  }
}

std::vector<MeasuredPhase> measure(const Topology& topology, const Scenario& scenario,
                                   const Experiment& experiment) {
  check_size(scenario.network());
  Measurement measurement(topology, scenario, experiment);
  std::vector<MeasuredPhase> phases;
  for (std::size_t index = 0; index < scenario.phases().size(); ++index) {
    phases.push_back(measurement.run_phase(index));
    if (experiment.control != nullptr) ++experiment.control->done;
    if (phases.back().ending == rip::Ending::kUnsettled) break;
  }
  return phases;
}

}  // namespace dvbench::live
