#include "bench/cli/rip_run.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/cli/command.h"
#include "bench/cli/console.h"
#include "bench/cli/machine.h"
#include "bench/cli/progress.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_summary.h"
#include "engine/rip/verify.h"
#include "generators/wording.h"

namespace dvbench::cli {

report::RipRuns& simulate_rip(Study& study, const rip::Options& options, bool verify,
                              const rip::Hooks& hooks) {
  if (verify && options.stepped) {
    throw Error(
        "--verify checks settled routes, and with --stepped nothing has to settle; leave "
        "one of them out");
  }
  auto& runs = study.result.body.emplace<report::RipRuns>();
  runs.options = options;
  {
    const Progress progress("simulating");
    const double processor_before = processor_seconds();
    runs.result = rip::simulate(study.scenario, options, hooks);
    study.result.timings.push_back({runs.result.seconds, processor_seconds() - processor_before});
  }
  study.result.peak_memory = peak_memory();
  if (verify) {
    const Progress progress("verifying");
    runs.verification = rip::verify(study.scenario, options);
  }
  return runs;
}

int check_status(const report::RipRuns& runs) {
  const bool wrong = runs.verification && runs.verification->fault;
  if (wrong) print_error("verification failed: " + *runs.verification->fault);
  std::vector<std::string> unsettled;
  for (const rip::Run& run : runs.result.runs) {
    const auto trial = std::ranges::find_if_not(run.trials, report::converged);
    if (trial == run.trials.end()) continue;
    unsettled.push_back(report::phase_under(trial->phases.size() - 1, run.policy));
  }
  if (!unsettled.empty()) {
    print_error(fmt::format(
        "{} did not settle within {} simulated seconds; raise --until{}", listed(unsettled),
        report::seconds_text(rip::to_seconds(runs.result.until)),
        runs.options.loss > 0 ? ", or lower --loss, under which routes also time out by bad luck"
                              : ""));
  }
  return wrong || !unsettled.empty() ? kExitCheckFailed : kExitSuccess;
}

}  // namespace dvbench::cli
