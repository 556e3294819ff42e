#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bench/cli/commands/command.h"
#include "bench/cli/options/live_options.h"
#include "bench/cli/options/output_options.h"
#include "bench/cli/options/spec_options.h"
#include "bench/cli/system/child.h"
#include "bench/live/measure.h"
#include "bench/study/models/models.h"
#include "bench/study/spec/forms.h"

namespace dvbench::cli {
namespace {

void refuse_steps(const Scenario& scenario) {
  for (const Phase& phase : scenario.phases()) {
    const auto step = std::ranges::find_if(phase.events, is_step);
    if (step == phase.events.end()) continue;
    throw Error(fmt::format(
        "real routers keep their own time, so `{}` cannot step them; use dvbench trace --model rip "
        "--stepped",
        name_of(step->kind)));
  }
}

class LiveCommand final : public Command {
 public:
  void declare(Options& options) override {
    declare_spec(options, spec_);
    options.group("Network");
    declare_port(options, "Router 0's, the others counting on (default: any that are free)", port_);
    output_.declare(options);
  }

  int execute(const Invocation& invocation) override {
    const study::Context& context = invocation.context;
    study::check(spec_);
    study::FileRoles files = study::files_of(spec_);
    output_.open(files);
    const study::LoadedNetwork network = study::load_network(spec_, context);
    live::check_size(network.topology.network);
    study::Setup setup = study::prepare(spec_, network, context);
    refuse_steps(setup.scenario);
    study::Result& result = setup.result;
    const auto path = path_ends(result.names);

    study::simulate_rip(spec_, setup, context);
    result.splits = study::phase_splits(setup.scenario);
    result.predicted = std::exchange(result.runs, {});
    const rip::Options& options = result.rip_options;
    for (const Policy policy : result.policies) {
      const study::Activity activity(context,
                                     fmt::format("running routers under {}", name_of(policy)));
      context.control->total = result.phases.size();
      const live::Experiment experiment{.program = own_program(),
                                        .protocol = {policy, result.infinity, options.timers},
                                        .detection = options.detection,
                                        .until = options.until.value(),
                                        .run_for = options.run_for,
                                        .seed = options.seed,
                                        .first_port = port_,
                                        .path = path,
                                        .control = context.control};
      result.runs.push_back(
          {policy, {study::trial_of(live::measure(network.topology, setup.scenario, experiment))}});
    }
    output_.write(result);
    return exit_status_of(result);
  }

 private:
  std::optional<std::pair<RouterId, RouterId>> path_ends(const RouterNames& names) const {
    const std::vector<std::string>& ends = spec_.wanted.path_ends;
    if (ends.empty()) return std::nullopt;
    return std::pair(study::named_router(names, ends[0], "path"),
                     study::named_router(names, ends[1], "path"));
  }

  study::Spec spec_{.kind = study::Kind::kLive};
  OutputOptions output_{output::formats_of(study::Kind::kLive)};
  std::optional<std::uint16_t> port_;
};

}  // namespace

CommandInfo live_command() {
  return {"live", "Run a network as real router processes, beside the RIP model.",
          "dvbench live --nodes 100 --event \"fail-router 55\"\n"
          "dvbench live --input net.edges --event \"fail-link A B\" --path A D",
          make_command<LiveCommand>};
}

}  // namespace dvbench::cli
