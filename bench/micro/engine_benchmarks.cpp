#include <fmt/core.h>

#include "bench/micro/networks.h"
#include "engine/rounds/simulate.h"

namespace dvbench::micro {
namespace {

void count_work(benchmark::State& state, const Execution& execution) {
  state.counters["relaxations"] = {static_cast<double>(execution.relaxations),
                                   benchmark::Counter::kIsIterationInvariantRate};
}

void add_run(const std::string& name, const std::function<Scenario()>& make,
             const RunOptions& options) {
  add_benchmark(name, [=](benchmark::State& state) {
    const Scenario scenario = make();
    Execution execution;
    while (state.KeepRunning()) execution = run(scenario, options).execution;
    count_work(state, execution);
  });
}

// Infinity alone sets the width of a lane, so each width does the same work.
void add_kernels() {
  const auto equal = [] { return Scenario(make_network("grid", 10'000)); };
  const auto weighted = [] { return Scenario(make_network("random", 2'000, 10)); };
  for (const Isa isa : supported_isas()) {
    add_run(fmt::format("kernel/bits/{}", name_of(isa)), equal, {.threads = kThreads, .isa = isa});
    for (const unsigned bits : {8U, 16U, 32U}) {
      add_run(fmt::format("kernel/lanes{}/{}", bits, name_of(isa)), weighted,
              {.infinity = (Cost{1} << (bits - 1)) - 1, .threads = kThreads, .isa = isa});
    }
  }
}

void add_policies() {
  for (const Policy policy : kPolicies) {
    for (const Event& event :
         {Event{EventKind::kFailLink, 5049, 5050}, Event{EventKind::kFailRouter, 5050}}) {
      add_run(fmt::format("{}/{}", name_of(event.kind), name_of(policy)),
              [=] { return Scenario(make_network("grid", 10'000), {Phase{{event}}}); },
              {.policies = {policy}, .threads = kThreads});
    }
  }
}

void add_sweep(const std::string& name, RouterId routers,
               std::vector<Event> (*failures)(const Network&)) {
  add_benchmark(name, [=](benchmark::State& state) {
    const Network network = make_network("grid", routers);
    const RunOptions options{.policies = {kPolicies.begin(), kPolicies.end()}, .threads = kThreads};
    Execution execution;
    while (state.KeepRunning()) execution = sweep(network, failures(network), options).execution;
    count_work(state, execution);
  });
}

void add_generators() {
  for (const std::string& family : family_names()) {
    add_benchmark("generate/" + family, [=](benchmark::State& state) {
      while (state.KeepRunning()) benchmark::DoNotOptimize(generate({family, 1'000'000}));
    });
  }
}

const bool kEngineAdded = [] {
  add_kernels();
  add_policies();
  add_sweep("sweep/link/1024", 1024, link_failures);
  add_sweep("sweep/router/256", 256, router_failures);
  add_generators();
  return true;
}();

}  // namespace
}  // namespace dvbench::micro
