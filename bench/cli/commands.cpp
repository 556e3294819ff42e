#include "bench/cli/command.h"

namespace dvbench::cli {

// Each is defined in the file of its name.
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

const std::vector<CommandInfo>& commands() {
  static const std::vector<CommandInfo> all{
      run_command(),      compare_command(), sweep_command(), trace_command(),
      generate_command(), scale_command(),   check_command(), report_command(),
      router_command(),   live_command(),    send_command(),
  };
  return all;
}

}  // namespace dvbench::cli
