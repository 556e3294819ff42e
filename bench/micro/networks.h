#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <utility>

#include "generators/families.h"

namespace dvbench::micro {

// Every benchmark and every peer gets this many.
inline constexpr unsigned kThreads = 2;

// As `dvbench --nodes N --topo FAMILY --costs 1:DEAREST` makes it.
inline Network make_network(const std::string& family, RouterId routers, Cost dearest = 1) {
  return with_costs(generate({family, routers}).network, {1, dearest}, 1);
}

inline benchmark::internal::Benchmark* add_benchmark(const std::string& name,
                                                     std::function<void(benchmark::State&)> body) {
  return benchmark::RegisterBenchmark(name.c_str(), std::move(body))
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime()
      ->MeasureProcessCPUTime();
}

}  // namespace dvbench::micro
