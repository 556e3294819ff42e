#include <fmt/core.h>

#include "bench/cli/child.h"
#include "bench/cli/command.h"
#include "bench/cli/console.h"
#include "bench/cli/event_options.h"
#include "bench/cli/live_options.h"
#include "bench/cli/output_options.h"
#include "bench/cli/progress.h"
#include "bench/cli/rip_options.h"
#include "bench/live/measure.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_summary.h"
#include "engine/rip/rip.h"

namespace dvbench::cli {
namespace {

using namespace std::chrono_literals;

// RIP's timers at 60 times the speed. The delay stands for a hop between processes, and no two
// real packets arrive at once.
rip::Options live_defaults() {
  return {.timers = {.period = 500ms, .timeout = 3s, .garbage = 2s},
          .delay = 200us,
          .spacing = 1us,
          .detection = rip::Detection::kTimeout,
          .trials = 40};
}

class LiveCommand final : public Command {
 public:
  void declare(Options& options) override {
    study_.network.declare(options);
    events_.declare(options);
    study_.protocol.declare(options, "poison-reverse");
    rip_.declare_timers(options, "Routers (the timeout and garbage time scale with --period)");
    rip_.declare_phases(options);
    rip_.declare_trials(options);
    declare_port(options, "Router 0's, the others counting on (default: any that are free)", port_);
    output_.declare(options);
    options
        .add("--path", "A B", "Send a real packet from A to B and back after each phase",
             [this](const std::string& name) { path_names_.push_back(name); })
        .values = 2;
  }

  int execute(const Invocation& invocation) override {
    FileRoles files;
    study_.network.claim_files(files);
    events_.claim_files(files);
    output_.open(files);
    LoadedNetwork loaded = study_.load(invocation);
    live::check_size(loaded.topology.network);
    const Topology topology = loaded.topology;
    std::vector<Phase> phases = events_.phases(topology, study_.network.seed());
    refuse_steps(phases);
    const auto path = path_ends(topology.names);
    Study study = study_.prepare(invocation, std::move(loaded), std::move(phases), false);

    auto& runs = study.result.body.emplace<report::LiveRuns>();
    runs.sent_packets = path.has_value();
    const rip::Options& options = runs.model.options = model_options(invocation.options, study);
    {
      const Progress progress("simulating");
      runs.model.result = rip::simulate(study.scenario, options);
    }
    for (const Policy policy : study.policies) {
      const Progress progress(fmt::format("running routers under {}", name_of(policy)));
      process_control().total = study.scenario.phases().size();
      runs.measured.push_back(
          live::measure(topology, study.scenario,
                        {.program = own_program(),
                         .protocol = {policy, runs.model.result.infinity, options.timers},
                         .detection = options.detection,
                         .until = runs.model.result.until,
                         .run_for = options.run_for,
                         .seed = options.seed,
                         .first_port = port_,
                         .path = path,
                         .control = &process_control()}));
    }
    output_.write(study.result);
    return status_of(runs);
  }

 private:
  static void refuse_steps(const std::vector<Phase>& phases) {
    for (const Phase& phase : phases) {
      for (const Event& event : phase.events) {
        if (!is_step(event)) continue;
        throw Error(fmt::format(
            "real routers keep their own time, so `{}` cannot step them; use dvbench trace --model "
            "rip --stepped",
            name_of(event.kind)));
      }
    }
  }

  std::optional<std::pair<RouterId, RouterId>> path_ends(const RouterNames& names) const {
    if (path_names_.empty()) return std::nullopt;
    if (path_names_.size() > 2) throw Error("live sends one packet a phase; give --path once");
    return std::pair(named_router(names, path_names_[0], "--path"),
                     named_router(names, path_names_[1], "--path"));
  }

  rip::Options model_options(const Options& given, const Study& study) const {
    rip::Options options = rip_.resolve(study_, study);
    if (!given.given("--timeout")) options.timers.timeout = 6 * options.timers.period;
    if (!given.given("--garbage")) options.timers.garbage = 4 * options.timers.period;
    return options;
  }

  static int status_of(const report::LiveRuns& runs) {
    int status = kExitSuccess;
    for (std::size_t run = 0; run < runs.measured.size(); ++run) {
      if (runs.measured[run].back().ending != rip::Ending::kUnsettled) continue;
      print_error(fmt::format(
          "{} did not settle within {} s; raise --until or, if the machine cannot "
          "keep up, --period",
          report::phase_under(runs.measured[run].size() - 1, runs.model.options.policies[run]),
          report::seconds_text(rip::to_seconds(runs.model.result.until))));
      status = kExitCheckFailed;
    }
    return status;
  }

  StudyOptions study_;
  EventOptions events_;
  RipOptions rip_{live_defaults()};
  OutputOptions output_{{Format::kText, Format::kJson, Format::kCsv}};
  std::optional<std::uint16_t> port_;
  std::vector<std::string> path_names_;
};

}  // namespace

CommandInfo live_command() {
  return {"live", "Run a network as real router processes, beside the RIP model.",
          "dvbench live --nodes 100 --event \"fail-router 55\"\n"
          "dvbench live --input net.edges --event \"fail-link A B\" --path A D",
          make_command<LiveCommand>};
}

}  // namespace dvbench::cli
