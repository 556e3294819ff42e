#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "bench/cli/command.h"
#include "bench/cli/event_options.h"
#include "bench/cli/network_options.h"
#include "bench/cli/output_options.h"
#include "bench/cli/signals.h"
#include "bench/report/html/html_writer.h"
#include "bench/report/html/replay.h"
#include "bench/report/html/result_shape.h"
#include "engine/error.h"

namespace dvbench::cli {
namespace {

namespace fs = std::filesystem;
using report::Json;

// Where the result's input file is now, unchanged: at its path, or beside the result.
std::string find_saved_input(const Json& input, const fs::path& result_path) {
  const fs::path path = input["path"].get<std::string>();
  if (path == "-") throw Error("the network came from standard input");
  const fs::path folder = result_path.parent_path();
  bool found = false;
  for (const fs::path& candidate : {path, folder / path, folder / path.filename()}) {
    std::error_code unreadable;
    if (!fs::is_regular_file(candidate, unreadable)) continue;
    if (input["sha256"] == sha256_of(read_bytes(candidate))) return candidate;
    found = true;
  }
  throw Error(fmt::format("the input file {} has {}", path.string(),
                          found ? "changed since the run" : "gone; put it beside the result"));
}

// A saved command is never run. Only its network and events are taken from it, and the only file
// that they may read is `input`.
void apply_saved_command(const Json& command, const std::string& input, Options& options) {
  for (std::size_t index = 0; index + 1 < command.size(); ++index) {
    for (Option& option : options.all()) {
      if (command[index] != option.name || option.name == "--events") continue;
      const std::string value = option.value.empty() ? "" : command[++index].get<std::string>();
      if (option.name != "--input") options.apply(option, value);
      if (option.name == "--input" && !input.empty()) options.apply(option, input);
      break;
    }
  }
}

Json replay_saved_run(const Json& result, const std::string& input) {
  // Ample for a network that can be drawn.
  constexpr std::uint64_t kNetworkMemory = 64 << 20;
  Options options;
  NetworkOptions network;
  EventOptions events;
  network.declare(options);
  events.declare(options);
  apply_saved_command(result["command"], input, options);
  Topology topology = network.load(options, kNetworkMemory).topology;
  std::vector<Phase> phases = events.phases(topology, network.seed());
  const Scenario scenario(std::move(topology.network), std::move(phases));
  return report::make_replay(result, {scenario, topology.names, topology.positions},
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
    const std::string source = path_ == "-" ? "standard input" : path_;
    Json result = report::parse_result(read_bytes(path_), source);
    report::check_result_shape(result, source);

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
      const Json& topology = result["topology"];
      if (topology.contains("input")) input = find_saved_input(topology["input"], path_);
    });
    files.reads(input, "the result's input");
    output_.open(files);
    or_omit([&] { replay = replay_saved_run(result, input); });
    output_.write_page(std::move(result), std::move(replay));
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
