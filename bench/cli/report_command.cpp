#include <utility>

#include "bench/cli/command.h"
#include "bench/cli/event_options.h"
#include "bench/cli/network_options.h"
#include "bench/cli/output_options.h"
#include "bench/cli/saved_result.h"
#include "bench/cli/signals.h"
#include "bench/report/html/html_writer.h"
#include "bench/report/html/replay.h"
#include "bench/report/html/result_shape.h"
#include "engine/error.h"

namespace dvbench::cli {
namespace {

using report::Json;

// The saved command is never run. Only its network and events are taken from it, and the only file
// that they may read is `input`.
Json replay_saved_run(const SavedResult& saved, const std::string& input) {
  // Ample for a network that can be drawn.
  constexpr std::uint64_t kNetworkMemory = 64 << 20;
  Options options;
  NetworkOptions network;
  EventOptions events;
  network.declare(options);
  events.declare(options);
  saved.apply_command(options, input);
  Topology topology = network.load(options, kNetworkMemory).topology;
  std::vector<Phase> phases = events.phases(topology, network.seed());
  const Scenario scenario(std::move(topology.network), std::move(phases));
  return report::make_replay(saved.json(), {scenario, topology.names, topology.positions},
                             &process_control());
}

class ReportCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.group("Input");
    options.add("result", "FILE", "A result that run, compare, sweep or scale saved as JSON",
                [this](const std::string& path) {
                  if (!path_.empty()) throw Error("give one file; the page goes after --out");
                  path_ = path;
                });
    output_.declare(options);
  }

  int execute(const Invocation& /*invocation*/) override {
    if (path_.empty())
      throw Error("report needs a result: dvbench report FILE.json --out FILE.html");
    SavedResult saved(path_);
    const Json& result = saved.json();
    report::check_result_shape(result, source_name(path_));
    FileRoles files;
    files.reads(path_, "the result");
    std::string input;
    Json replay;
    const auto or_omit = [&](const auto& step) {
      try {
        if (result.contains("runs") && replay.is_null()) step();
      } catch (const Error& error) {
        replay = report::omitted_replay(error.what());
      }
    };
    or_omit([&] {
      report::check_drawable(result);
      input = saved.unchanged_input();
    });
    files.reads(input, "the result's input");
    output_.open(files);
    or_omit([&] { replay = replay_saved_run(saved, input); });
    output_.write_page(std::move(saved).take_json(), std::move(replay));
    return kExitSuccess;
  }

 private:
  std::string path_;
  OutputOptions output_{{Format::kHtml}};
};

}  // namespace

CommandInfo report_command() {
  return {"report", "Turn a saved result into a page that opens offline.",
          "dvbench report result.json --out report.html", make_command<ReportCommand>};
}

}  // namespace dvbench::cli
