#include "bench/cli/run_command.h"

#include <fmt/core.h>

#include <utility>

#include "bench/cli/progress.h"
#include "bench/cli/rip_run.h"
#include "bench/cli/round_checks.h"
#include "bench/report/phrases.h"
#include "bench/report/statistics.h"
#include "bench/report/writers.h"
#include "engine/rounds/verify.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

int run_status(const report::RoundRuns& runs) {
  std::vector<std::string> unconverged;
  for (const PolicyResult& run : runs.result.runs) {
    if (run.converged) continue;
    unconverged.push_back(report::phase_under(run.phases.size(), run.policy));
  }
  return check_status(
      runs, runs.result.infinity, listed(unconverged),
      runs.result.runs.front().phases.empty() ? Stuck::kInColdStart : Stuck::kAfterEvents);
}

// After several repetitions, the result's times are the median's.
void rescale_seconds(RunResult& result, double seconds) {
  for (PolicyResult& run : result.runs) run.seconds *= seconds / result.execution.seconds;
  result.execution.seconds = seconds;
}

}  // namespace

void RunCommand::declare(Options& options) {
  study_.network.declare(options);
  events_.declare(options);
  study_.protocol.declare(options, all_policies() ? "all" : "poison-reverse");
  rip_.declare_model(options);
  rip_.declare_trials(options);
  rounds_.declare_rules(options);
  rounds_.declare_engine(options);
  job_.declare(options);
  study_.resources.declare(options);
  rounds_.declare_isa(options);
  output_.declare(options);
  declare_verify(options, verify_);
  routes_.declare(options);
  options
      .add("--by-destination", "FILE", "Write each destination's own figures as CSV",
           [this](const std::string& path) { by_destination_path_ = path; })
      .recorded = false;
}

void RunCommand::open_files() {
  FileRoles files;
  study_.network.claim_files(files);
  events_.claim_files(files);
  output_.open(files);
  job_.open(files);
  routes_.open(files, output_.format());
  if (by_destination_path_) {
    files.writes(*by_destination_path_, "--by-destination");
    by_destination_.emplace(*by_destination_path_, "--by-destination");
  }
}

int RunCommand::execute(const Invocation& invocation) {
  const bool is_rip = rip_.chosen(invocation.options);
  open_files();
  LoadedNetwork loaded = study_.load(invocation);
  std::vector<Phase> phases = events_.phases(loaded.topology, study_.network.seed());
  if (phases.empty() && events_.empty())
    phases = usual_phases(loaded.topology, study_.network.seed());
  Study study = study_.prepare(invocation, std::move(loaded), std::move(phases), all_policies());
  return is_rip ? run_rip(study, invocation.crew) : run_rounds(study, invocation.crew);
}

int RunCommand::run_rip(Study& study, const Crew& crew) {
  if (crew.size() > 1) throw Error("the RIP model is not shared between ranks; use plain dvbench");
  rip::Options options = rip_.resolve(study_, study);
  options.isa = study_.run_options(rounds_, study).isa;
  routes_.prepare(study);
  const report::RipRuns& runs = simulate_rip(study, options, verify_);
  study.result.views = routes_.collect(study, options);
  output_.write(study);
  return check_status(runs);
}

int RunCommand::run_rounds(Study& study, Crew& crew) {
  report::Result& result = study.result;
  auto& runs = result.body.emplace<report::RoundRuns>();
  RunOptions options = study_.run_options(rounds_, study);
  routes_.prepare(study, options.destinations);
  options.by_destination = by_destination_.has_value();
  // The file is not recorded, but its kernel is, so that a check can compare the work.
  if (by_destination_) result.command.insert(result.command.end(), {"--kernel", "lanes"});
  job_.carry_out({study.scenario, std::nullopt, options}, crew, runs, result, [&](const Job& job) {
    runs.result = job.run_result();
    return runs.result.execution.seconds;
  });
  rescale_seconds(runs.result, report::median(result.repeated_seconds()));
  result.peak_memory = peak_memory();

  options.by_destination = false;
  if (verify_) {
    const Progress progress("verifying");
    runs.verification = verify(study.scenario, options, runs.result);
  }
  result.views = routes_.collect(study.scenario, options, runs.result);
  output_.write(study);
  routes_.write_tables(result.names);
  if (by_destination_) {
    by_destination_->replace(
        [&](std::ostream& out) { report::write_destinations_csv(out, result, runs); });
  }
  return run_status(runs);
}

CommandInfo run_command() {
  return {"run", "Simulate one network and print a summary.",
          "dvbench --nodes 10000 --topo grid\n"
          "dvbench --nodes 1000 --topo random --costs 1:10 --verify\n"
          "dvbench --input net.edges --event \"fail-link A B\" --out result.json\n"
          "dvbench --nodes 1000000 --destinations 100",
          make_command<RunCommand>, true};
}

}  // namespace dvbench::cli
