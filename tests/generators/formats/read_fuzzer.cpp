// A libFuzzer target for every parser, which `./dev fuzz` runs. `--parser=NAME` takes one that
// `--list` prints: an input format, `events`, or `any`, which recognises the format.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <set>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <tuple>

#include "engine/error.h"
#include "engine/scenario.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/read_topology.h"
#include "generators/formats/write_topology.h"

namespace {

using namespace dvbench;

std::string fuzzed_parser = "any";

// Each link by its routers' names, with its costs in the file's own unit.
std::set<std::tuple<std::string, std::string, double>> arcs_of(const Topology& topology) {
  const Network& network = topology.network;
  std::set<std::tuple<std::string, std::string, double>> arcs;
  for (ArcId arc = 0; arc < network.arc_count(); ++arc) {
    arcs.emplace(topology.names.name(network.owner(arc)),
                 topology.names.name(network.neighbour(arc)),
                 static_cast<double>(network.cost(arc)) / topology.cost_scale);
  }
  return arcs;
}

// What is read must be fit to run, and must come back the same from each writer that takes it.
void fuzz_network(const std::string& bytes) {
  Topology topology;
  try {
    topology = read_topology(bytes, "input",
                             {.format = fuzzed_parser == "any" ? "" : fuzzed_parser,
                              .limits = {.routers = 300, .links = 3000, .bytes = 1 << 20}});
  } catch (const Error&) {
    return;
  }
  const Scenario scenario(topology.network, topology.phases);
  for (const auto format :
       {NetworkFormat::kEdges, NetworkFormat::kCsv, NetworkFormat::kGraphml, NetworkFormat::kDot}) {
    std::ostringstream out;
    try {
      write_topology(out, topology, format);
    } catch (const Error&) {
      continue;
    }
    const Topology copy = read_topology(out.str(), "copy");
    const bool keeps_routers = copy.network.routers() == topology.network.routers();
    const bool holds_lone_routers =
        format == NetworkFormat::kGraphml || format == NetworkFormat::kDot;
    if (arcs_of(copy) != arcs_of(topology) || (holds_lone_routers && !keeps_routers)) {
      std::abort();
    }
  }
}

// What is read must be fit to run, and must come back the same from its text.
void fuzz_events(const std::string& bytes) {
  static const Topology topology = read_topology("A B\nB C\nC \"D E\"\nC random\n", "network");
  EventReader reader(topology, 1);
  try {
    reader.add_file(bytes, "events");
  } catch (const Error&) {
    return;
  }
  const Scenario scenario(topology.network, reader.phases());
  EventReader again(topology, 1);
  for (const Phase& phase : reader.phases())
    again.add_phase(phase_text(phase, topology.names), "copy");
  if (again.phases() != reader.phases()) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  constexpr std::string_view kOption = "--parser=";
  for (const std::string_view argument : std::span(*arguments, static_cast<std::size_t>(*count))) {
    if (argument.starts_with(kOption)) fuzzed_parser = argument.substr(kOption.size());
    if (argument != "--list") continue;
    for (const std::string& format : input_formats()) std::puts(format.c_str());
    std::puts("events\nany");
    std::exit(0);
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  fuzzed_parser == "events" ? fuzz_events(bytes) : fuzz_network(bytes);
  return 0;
}
