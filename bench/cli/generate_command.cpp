#include "bench/cli/command.h"
#include "bench/cli/console.h"
#include "bench/cli/network_options.h"
#include "bench/cli/output_options.h"
#include "generators/formats/write_topology.h"

namespace dvbench::cli {
namespace {

NetworkFormat network_format(Format format) {
  if (format == Format::kGraphml) return NetworkFormat::kGraphml;
  return format == Format::kDot ? NetworkFormat::kDot : NetworkFormat::kEdges;
}

class GenerateCommand final : public Command {
 public:
  void declare(Options& options) override {
    network_.declare(options);
    output_.declare(options);
  }

  int execute(const Invocation& invocation) override {
    FileRoles files;
    network_.claim_files(files);
    output_.open(files);
    const Topology topology = network_.load(invocation.options, free_memory()).topology;
    std::vector<std::string> notes;
    output_.file().replace([&](std::ostream& out) {
      notes = write_topology(out, topology, network_format(output_.format()));
    });
    for (const std::string& note : notes) print_note(note);
    return kExitSuccess;
  }

 private:
  NetworkOptions network_;
  OutputOptions output_{{Format::kEdges, Format::kGraphml, Format::kDot}};
};

}  // namespace

CommandInfo generate_command() {
  return {"generate", "Write a network to a file, or convert one.",
          "dvbench generate --nodes 500 --topo waxman --degree 4 --out net.graphml\n"
          "dvbench generate --input net.gml --format edges",
          make_command<GenerateCommand>};
}

}  // namespace dvbench::cli
