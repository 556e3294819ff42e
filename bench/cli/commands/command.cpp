#include "bench/cli/commands/command.h"

#include "bench/cli/system/console.h"
#include "bench/output/text/verdicts.h"

namespace dvbench::cli {

int exit_status_of(const study::Result& result) {
  const study::Verdict verdict = study::judge(result);
  for (const std::string& fault : output::faults(result, verdict)) print_error(fault);
  return verdict.passed() ? kExitSuccess : kExitCheckFailed;
}

const std::vector<CommandInfo>& commands() {
  static const std::vector<CommandInfo> all{
      run_command(),      compare_command(), sweep_command(), trace_command(),
      generate_command(), scale_command(),   check_command(), report_command(),
      router_command(),   live_command(),    send_command(),
  };
  return all;
}

}  // namespace dvbench::cli
