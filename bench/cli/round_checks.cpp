#include "bench/cli/round_checks.h"

#include <fmt/core.h>

#include "bench/cli/command.h"
#include "bench/cli/console.h"
#include "generators/wording.h"

namespace dvbench::cli {

void declare_verify(Options& options, bool& verify) {
  options.flag("--verify", "Check every final route against Dijkstra's algorithm", verify);
}

int check_status(const report::RoundSettings& settings, Cost infinity, std::string_view unconverged,
                 Stuck where) {
  const bool wrong = settings.verification && settings.verification->fault;
  if (wrong) print_error("verification failed: " + *settings.verification->fault);
  if (!unconverged.empty()) {
    std::string cause;
    if (where != Stuck::kAfterEvents) cause = " A cold start takes a round for each hop of a path.";
    if (where != Stuck::kInColdStart) {
      cause += fmt::format(
          " After a failure, the likely cause is counting to infinity, which is {}.", infinity);
    }
    cause += where == Stuck::kInColdStart ? " Raise --max-rounds"
                                          : " Raise --max-rounds, or lower --infinity";
    print_error(fmt::format("{} did not converge within {}.{}", unconverged,
                            counted(settings.options.max_rounds, "round"), cause));
  }
  return wrong || !unconverged.empty() ? kExitCheckFailed : kExitSuccess;
}

}  // namespace dvbench::cli
