#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "bench/cli/options/options.h"
#include "bench/study/context.h"

namespace dvbench::cli {

inline constexpr int kExitSuccess = 0;
inline constexpr int kExitBadInput = 1;
inline constexpr int kExitCheckFailed = 2;
inline constexpr int kExitInterrupted = 130;
inline constexpr std::string_view kExitStatusText =
    "0 success, 1 bad input, 2 a check failed, 130 interrupted.";

// What a command is run with.
struct Invocation {
  const Options& options;  // as parsed
  study::Context context;  // with notes, progress and signals
};

class Command {
 public:
  virtual ~Command() = default;

  // The options may refer to the command's members.
  virtual void declare(Options& options) = 0;
  // Returns the exit status. Throws Error on bad input, and Interrupted on a signal.
  virtual int execute(const Invocation& invocation) = 0;
};

struct CommandInfo {
  std::string_view name;
  std::string_view summary;
  std::string_view examples;  // a line each
  std::unique_ptr<Command> (*make)();
  bool shares_work = false;  // whether several MPI ranks can run it
};

template <typename Kind>
std::unique_ptr<Command> make_command() {
  return std::make_unique<Kind>();
}

// Prints what failed, if anything.
int exit_status_of(const study::Result& result);

// The first three and scale are in simulate.cpp, and each other in the file of its name.
CommandInfo run_command();
CommandInfo compare_command();
CommandInfo sweep_command();
CommandInfo trace_command();
CommandInfo generate_command();
CommandInfo scale_command();
CommandInfo check_command();
CommandInfo report_command();
CommandInfo router_command();
CommandInfo live_command();
CommandInfo send_command();

// In the order of the help; the first is the default.
const std::vector<CommandInfo>& commands();

}  // namespace dvbench::cli
