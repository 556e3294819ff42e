// dvbench's cold start beside each peer, on the same networks. dvbench's time includes its set-up.

#include <fmt/core.h>
#include <tbb/global_control.h>

#include "bench/micro/networks.h"
#include "bench/peers/peers.h"
#include "engine/rounds/simulate.h"

namespace dvbench::micro {
namespace {

using MakeSolver = peers::Solver (*)(const Network&);

peers::Solver simulation(const Network& network) {
  return [scenario = Scenario(network)] {
    return run(scenario, {.threads = kThreads}).runs[0].phases[0].cost_sum;
  };
}

struct Contest {
  std::string family;
  RouterId routers;
  Cost dearest;
};

benchmark::internal::Benchmark* add_contender(const Contest& contest, const std::string& name,
                                              MakeSolver make) {
  return add_benchmark(
      fmt::format("peers/{}/{}/costs:{}/{}", contest.routers, contest.family, contest.dearest,
                  name),
      [=](benchmark::State& state) {
        const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, kThreads);
        const Network network = make_network(contest.family, contest.routers, contest.dearest);
        const std::uint64_t expected = simulation(network)();
        const peers::Solver solve = make(network);
        while (state.KeepRunning()) {
          if (solve() != expected && make != peers::memory_floor) {
            return state.SkipWithError("its cost_sum differs from dvbench's");
          }
        }
      });
}

const bool kPeersAdded = [] {
  for (const auto& [family, dearest] :
       {std::pair{"grid", 1U}, {"ring", 1U}, {"random", 1U}, {"grid", 10U}, {"random", 10U}}) {
    const Contest contest{family, 10'000, dearest};
    add_contender(contest, "dvbench", simulation);
    add_contender(contest, "search", peers::search);
    if (dearest == 1) add_contender(contest, "multi-source-bfs", peers::multi_source_bfs);
      // These take up to half a minute, and are far from being the fastest.
#ifdef DVBENCH_HAS_GRAPHBLAS
    add_contender(contest, "graphblas", peers::graphblas)->Repetitions(1);
#endif
#ifdef DVBENCH_HAS_IGRAPH
    add_contender(contest, "igraph-one-thread", peers::igraph)->Repetitions(1);
#endif
    const Contest small{family, 2'000, dearest};
    add_contender(small, "dvbench", simulation);
    add_contender(small, "eigen-dense", peers::dense_rounds);
  }
  add_contender({"grid", 10'000, 1}, "memory-floor", peers::memory_floor);
  return true;
}();

}  // namespace
}  // namespace dvbench::micro
