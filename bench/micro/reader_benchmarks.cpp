#include <fmt/core.h>

#include <sstream>

#include "bench/micro/networks.h"
#include "generators/formats/read_topology.h"
#include "generators/formats/write_topology.h"

namespace dvbench::micro {
namespace {

// A random network is the hard case, since a line says nothing about the routers of the next.
std::string network_file(NetworkFormat format, RouterId routers, std::string_view prefix) {
  std::vector<std::string> names(routers);
  for (RouterId router = 0; router < routers; ++router)
    names[router] = fmt::format("{}{}", prefix, router);
  std::ostringstream out;
  write_topology(out, {make_network("random", routers, 100), RouterNames(std::move(names))},
                 format);
  return std::move(out).str();
}

void add_reader(std::string_view name, NetworkFormat format, RouterId routers,
                std::string_view prefix) {
  add_benchmark(fmt::format("read/{}/{}", name, routers), [=](benchmark::State& state) {
    const std::string file = network_file(format, routers, prefix);
    std::size_t links = 0;
    while (state.KeepRunning()) links = read_topology(file, name).network.link_count();
    state.counters["links"] = {static_cast<double>(links),
                               benchmark::Counter::kIsIterationInvariantRate};
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(file.size()));
  });
}

const bool kReadersAdded = [] {
  for (const RouterId routers : {25'000U, 250'000U}) {
    add_reader("edges", NetworkFormat::kEdges, routers, "");
    add_reader("edges-named", NetworkFormat::kEdges, routers, "router-");
    add_reader("graphml", NetworkFormat::kGraphml, routers, "");
    add_reader("dot", NetworkFormat::kDot, routers, "");
  }
  add_reader("edges", NetworkFormat::kEdges, 2'500'000, "");
  return true;
}();

}  // namespace
}  // namespace dvbench::micro
