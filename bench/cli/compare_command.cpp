#include <fmt/core.h>

#include "bench/cli/console.h"
#include "bench/cli/run_command.h"
#include "generators/formats/event_reader.h"

namespace dvbench::cli {
namespace {

class CompareCommand final : public RunCommand {
  bool all_policies() const override { return true; }

  // Policies differ only after a failure, so a comparison needs some.
  std::vector<Phase> usual_phases(const Topology& topology, std::uint64_t seed) const override {
    EventReader reader(topology, seed);
    const bool has_links = topology.network.link_count() != 0;
    if (has_links) {
      reader.add_phase("fail-link random", "compare");
      Event restore = reader.phases().back().events.front();
      restore.kind = EventKind::kRestoreLink;
      reader.add_phase(event_text(restore, topology.names), "compare");
    }
    reader.add_phase("fail-router random", "compare");
    print_note(fmt::format("no events were given, so {}a router fails, chosen by --seed {}",
                           has_links ? "a link fails and is restored, and then " : "", seed));
    return reader.phases();
  }
};

}  // namespace

CommandInfo compare_command() {
  return {"compare", "Run every policy through the same failures, side by side.",
          "dvbench compare --nodes 10000 --topo grid\n"
          "dvbench compare --input net.edges --infinity 16 --event \"fail-router A\"",
          make_command<CompareCommand>, true};
}

}  // namespace dvbench::cli
