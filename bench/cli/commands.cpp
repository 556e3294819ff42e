#include "bench/cli/command.h"

namespace dvbench::cli {

const std::vector<CommandInfo>& commands() {
  static const std::vector<CommandInfo> all{
      run_command(),      compare_command(), sweep_command(), trace_command(),
      generate_command(), scale_command(),   check_command(), report_command(),
      router_command(),   live_command(),    send_command(),
  };
  return all;
}

}  // namespace dvbench::cli
