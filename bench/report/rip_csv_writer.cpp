#include <fmt/core.h>

#include "bench/report/escape.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_writers.h"

namespace dvbench::report {

void write_rows(std::ostream& out, const Result& result, const RipRuns& runs) {
  out << "policy,seed,phase,events,ending,converge_seconds";
  for_each_rip_figure([&](const char* name, auto) { out << ',' << name; });
  out << ",routers,links,cost_scale,infinity,seconds\n";
  for (const rip::Run& run : runs.result.runs) {
    for (const rip::Trial& trial : run.trials) {
      for (std::size_t index = 0; index < trial.phases.size(); ++index) {
        const rip::PhaseFigures& phase = trial.phases[index];
        out << fmt::format("{},{},{},{},{},", name_of(run.policy), trial.seed, index,
                           csv_field(phase_title(result, index)), name_of(phase.ending));
        if (phase.ending == rip::Ending::kSettled) out << fmt::format("{}", phase.converge_seconds);
        for_each_rip_figure(
            [&](const char*, auto figure) { out << fmt::format(",{}", phase.*figure); });
        out << fmt::format(",{},{},{},{},{:.6f}\n", result.network.routers, result.network.links,
                           result.network.cost_scale, runs.result.infinity, trial.seconds);
      }
    }
  }
}

}  // namespace dvbench::report
