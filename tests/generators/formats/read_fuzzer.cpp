// A libFuzzer target for every parser. `--parser=NAME` forces an input format, or `events`;
// without it the format is recognised, as for a user's file. See docs/formats.md.

#include <cstdint>
#include <cstdlib>
#include <span>
#include <sstream>
#include <string>
#include <string_view>

#include "engine/error.h"
#include "engine/scenario.h"
#include "generators/formats/event_reader.h"
#include "generators/formats/read_topology.h"
#include "generators/formats/write_topology.h"

namespace {

using namespace dvbench;

std::string fuzzed_parser;

// What is read must be fit to run, and must come back the same from each writer.
void fuzz_network(const std::string& bytes) {
  Topology topology;
  try {
    topology = read_topology(
        bytes, "input",
        {.format = fuzzed_parser, .limits = {.routers = 300, .links = 3000, .bytes = 1 << 20}});
  } catch (const Error&) {
    return;
  }
  const Scenario scenario(topology.network, topology.phases);
  for (const NetworkFormat format : {NetworkFormat::kGraphml, NetworkFormat::kDot}) {
    std::ostringstream out;
    try {
      write_topology(out, topology, format);
    } catch (const Error&) {
      if (format != NetworkFormat::kGraphml) throw;
      continue;  // XML cannot hold every name
    }
    const Network copy = read_topology(out.str(), "copy").network;
    if (copy.routers() != topology.network.routers() ||
        copy.link_count() != topology.network.link_count()) {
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
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  fuzzed_parser == "events" ? fuzz_events(bytes) : fuzz_network(bytes);
  return 0;
}
