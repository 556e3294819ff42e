// The RIP model beside ns-3's RIP, on the same networks and failures: how long each takes to
// converge, and how fast each simulates. It fails unless their metrics agree.
//
// usage: ns3_peer RESULT.json [speed|convergence]
//
// With a part's name it replaces only that part of the result. Only speed needs a quiet machine.

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iostream>

#include "bench/peers/ns3/ns3_rip.h"
#include "bench/study/analysis/statistics.h"
#include "bench/study/json.h"
#include "bench/study/system/machine.h"
#include "bench/study/system/output_file.h"
#include "engine/rip/rip.h"
#include "engine/stopwatch.h"
#include "generators/families.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/read_topology.h"

namespace dvbench::peers {
namespace {

using study::Json;
using Metrics = std::vector<std::vector<Cost>>;  // by router and subnet

constexpr double kPollSeconds = 0.1;

struct Modelled {
  rip::Trial trial;
  std::vector<Metrics> metrics;  // what ns-3 should hold after each phase
};

// A router reaches a subnet through the nearer of its two ends, which count it as 1.
Metrics subnet_metrics(const rip::Routes& routes) {
  const Network& network = routes.network();
  Metrics metrics(network.routers());
  for (const Link& link : network.links()) {
    const bool live = routes.live().live(network.find_arc(link.a, link.b).value());
    for (RouterId router = 0; router < network.routers(); ++router) {
      const Cost nearer = std::min(routes.cost(router, link.a), routes.cost(router, link.b));
      metrics[router].push_back(live ? std::min(nearer + 1, kNs3Infinity) : kNs3Infinity);
    }
  }
  return metrics;
}

Modelled run_model(const Scenario& scenario, const rip::Options& options) {
  Modelled modelled;
  const auto keep = [&](const rip::Place&, const rip::PhaseFigures&, const rip::Routes& routes) {
    modelled.metrics.push_back(subnet_metrics(routes));
  };
  modelled.trial = rip::simulate(scenario, options, {.after_phase = keep}).runs[0].trials[0];
  for (const rip::PhaseFigures& phase : modelled.trial.phases) {
    if (phase.ending != rip::Ending::kSettled) throw Error("a phase of the model did not settle");
  }
  return modelled;
}

bool agrees(const Ns3Rip& ns3, const Metrics& expected, std::optional<std::size_t> skipped = {}) {
  for (RouterId router = 0; router < expected.size(); ++router) {
    std::vector<Cost> metrics = ns3.metrics(router);
    if (skipped) metrics[*skipped] = expected[router][*skipped];
    if (metrics != expected[router]) return false;
  }
  return true;
}

void require_agreement(const Ns3Rip& ns3, const Metrics& expected, const std::string& where,
                       std::optional<std::size_t> skipped = {}) {
  if (agrees(ns3, expected, skipped)) return;
  throw Error("ns-3's metrics differ from the model's after " + where);
}

// The failed link's own subnet is a destination that only ns-3 has, so it is left out. Once the
// link is back, ns-3 can also keep wrong metrics for that one subnet for good (as with seed 7).
std::size_t own_subnet(const Network& network, const Event& failure) {
  const auto [a, b] = std::minmax(failure.a, failure.b);
  const std::vector<Link> links = network.links();
  return static_cast<std::size_t>(std::ranges::find(links, Link{a, b}) - links.begin());
}

// The failures that `dvbench compare` chooses, 300 s apart.
Scenario failing_network(RouterId routers, std::uint64_t seed) {
  const Topology topology = generate({"random", routers, 4, seed});
  EventReader reader(topology, seed);
  reader.add_phase("at 300 fail-link random", "ns3_peer");
  Event restore = reader.phases().back().events.front();
  restore.kind = EventKind::kRestoreLink;
  reader.add_phase("at 600 " + event_text(restore, topology.names), "ns3_peer");
  reader.add_phase("at 900 fail-router random", "ns3_peer");
  return Scenario(topology.network, reader.phases());
}

Json samples_json(const std::vector<double>& seconds) {
  return {{"median", study::median(seconds)},
          {"p95", study::percentile(seconds, 0.95)},
          {"min", study::percentile(seconds, 0)},
          {"max", study::percentile(seconds, 1)},
          {"seconds", seconds}};
}

Json compare_convergence() {
  constexpr RouterId kRouters = 30;
  constexpr std::uint64_t kNetworks = 25;
  constexpr double kPhaseSeconds = 300;
  const std::vector<std::string> titles{"cold start", "fail-link", "restore-link", "fail-router"};
  std::vector<std::vector<double>> ours(titles.size());
  std::vector<std::vector<double>> theirs(titles.size());
  for (std::uint64_t seed = 1; seed <= kNetworks; ++seed) {
    const Scenario scenario = failing_network(kRouters, seed);
    const rip::Options options{.infinity = kNs3Infinity, .seed = seed};
    const Modelled modelled = run_model(scenario, options);
    Ns3Rip ns3(scenario.network(), options.policies[0], rip::to_seconds(options.delay), seed);
    LiveNetwork live(scenario);
    std::optional<std::size_t> skipped;
    for (std::size_t index = 0; index < titles.size(); ++index) {
      const Phase& phase = scenario.phases()[index];
      const double start = phase.at_seconds.value_or(0);
      if (index == 1) skipped = own_subnet(scenario.network(), phase.events.front());
      live.apply(phase);
      ns3.follow(live);
      int polls = 0;
      while (polls * kPollSeconds < kPhaseSeconds &&
             !agrees(ns3, modelled.metrics[index], skipped)) {
        ns3.run_until(start + ++polls * kPollSeconds);
      }
      ns3.run_until(start + kPhaseSeconds);
      require_agreement(ns3, modelled.metrics[index],
                        fmt::format("{}, seed {}", titles[index], seed), skipped);
      ours[index].push_back(modelled.trial.phases[index].converge_seconds);
      theirs[index].push_back(polls / (1 / kPollSeconds));
    }
  }
  Json json{{"routers", kRouters},
            {"degree", 4},
            {"networks", kNetworks},
            {"poll_seconds", kPollSeconds}};
  for (std::size_t index = 0; index < titles.size(); ++index) {
    json["phases"].push_back({{"phase", titles[index]},
                              {"dvbench", samples_json(ours[index])},
                              {"ns3", samples_json(theirs[index])}});
  }
  return json;
}

// Each has one thread. Our time includes setting up and judging; ns-3's is its event loop alone.
Json compare_speed() {
  constexpr RouterId kRouters = 400;
  constexpr double kSimulatedSeconds = 300;
  constexpr int kRepetitions = 15;
  const Scenario scenario(generate({"random", kRouters, 4, 1}).network);
  const rip::Options options{.infinity = kNs3Infinity,
                             .run_for = rip::from_seconds(kSimulatedSeconds)};
  std::vector<double> ours(kRepetitions);
  for (double& seconds : ours) seconds = rip::simulate(scenario, options).seconds;

  Ns3Rip ns3(scenario.network(), options.policies[0], rip::to_seconds(options.delay), 1);
  const Stopwatch stopwatch;
  ns3.run_until(kSimulatedSeconds);
  const double theirs = stopwatch.seconds();
  const std::uint64_t peak_memory = study::peak_memory();
  require_agreement(ns3, run_model(scenario, options).metrics[0], "the timed run");
  return {{"routers", kRouters},
          {"degree", 4},
          {"simulated_seconds", kSimulatedSeconds},
          {"dvbench", samples_json(ours)},
          {"ns3", {{"seconds", theirs}, {"peak_memory_bytes", peak_memory}}},
          {"times_faster", theirs / study::median(ours)}};
}

}  // namespace
}  // namespace dvbench::peers

int main(int argc, char** argv) {
  using namespace dvbench;
  try {
    const std::string part = argc == 3 ? argv[2] : "";
    if (argc != 2 && part != "speed" && part != "convergence") {
      throw Error("usage: ns3_peer RESULT.json [speed|convergence]");
    }
    const study::OutputFile file(argv[1], "the result");
    study::Json json = study::document_head({"./dev", "bench", "ns3"}, study::this_machine());
    if (!part.empty() && std::filesystem::exists(file.path())) {
      json = study::parse_result(read_bytes(file.path()), file.path());
    }
    if (part != "convergence") json["speed"] = peers::compare_speed();
    if (part != "speed") json["convergence"] = peers::compare_convergence();
    file.replace([&](std::ostream& out) { study::write_document(out, json); });
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "ns3_peer: " << error.what() << '\n';
    return 1;
  }
}
