#include "bench/cli/commands/command.h"
#include "bench/cli/options/output_options.h"
#include "bench/cli/options/spec_options.h"
#include "bench/output/trace/trace_writer.h"

namespace dvbench::cli {
namespace {

class TraceCommand final : public Command {
 public:
  void declare(Options& options) override {
    declare_spec(options, spec_);
    output_.declare(options);
  }

  int execute(const Invocation& invocation) override {
    study::FileRoles files = study::files_of(spec_);
    output_.open(files);
    study::Trace trace(spec_, invocation.context);
    output_.write([&](std::ostream& out) {
      output::write_trace(out, trace, output_.format(), output_.style());
    });
    return exit_status_of(trace.result());
  }

 private:
  study::Spec spec_{.kind = study::Kind::kTrace};
  OutputOptions output_{{&output::kText, &output::kJson, &output::kCsv}};
};

}  // namespace

CommandInfo trace_command() {
  return {"trace", "Show a small network's tables round by round, or change by change.",
          "dvbench trace --nodes 3 --topo line --event \"fail-link 0 1\"\n"
          "dvbench trace --nodes 4 --topo line --event \"fail-link 0 1\" --policy none "
          "--destination 0\n"
          "dvbench trace --nodes 3 --topo line --model rip --stepped --event \"send 0; send 1\"",
          make_command<TraceCommand>};
}

}  // namespace dvbench::cli
