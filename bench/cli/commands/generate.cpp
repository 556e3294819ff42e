#include "bench/cli/commands/command.h"
#include "bench/cli/options/output_options.h"
#include "bench/cli/options/spec_options.h"
#include "bench/cli/system/console.h"
#include "bench/study/setup.h"
#include "generators/formats/write_topology.h"

namespace dvbench::cli {
namespace {

class GenerateCommand final : public Command {
 public:
  void declare(Options& options) override {
    declare_network(options, spec_);
    output_.declare(options);
  }

  int execute(const Invocation& invocation) override {
    study::FileRoles files = study::files_of(spec_);
    output_.open(files);
    const Topology topology = study::load_network(spec_, invocation.context).topology;
    std::vector<std::string> notes;
    output_.write([&](std::ostream& out) { notes = write_topology(out, topology, format()); });
    for (const std::string& note : notes) print_note(note);
    return kExitSuccess;
  }

 private:
  NetworkFormat format() const {
    if (output_.is(output::kCsv)) return NetworkFormat::kCsv;
    if (output_.is(output::kGraphml)) return NetworkFormat::kGraphml;
    return output_.is(output::kDot) ? NetworkFormat::kDot : NetworkFormat::kEdges;
  }

  study::Spec spec_;
  OutputOptions output_{{&output::kEdges, &output::kGraphml, &output::kDot, &output::kCsv}};
};

}  // namespace

CommandInfo generate_command() {
  return {"generate", "Write a network to a file, or convert one.",
          "dvbench generate --nodes 500 --topo waxman --degree 4 --out net.graphml\n"
          "dvbench generate --input net.gml --format edges",
          make_command<GenerateCommand>};
}

}  // namespace dvbench::cli
