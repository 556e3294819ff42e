#include <algorithm>
#include <utility>

#include "bench/cli/console.h"
#include "bench/cli/job_options.h"
#include "bench/cli/output_options.h"
#include "bench/cli/progress.h"
#include "bench/cli/round_checks.h"
#include "bench/cli/study.h"
#include "bench/cli/values.h"
#include "bench/report/statistics.h"
#include "engine/random.h"
#include "engine/rounds/simulate.h"
#include "engine/rounds/verify.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

int sweep_status(const report::Sweep& sweep) {
  const auto& rows = sweep.result.rows;
  const auto unconverged = static_cast<std::uint64_t>(std::count_if(
      rows.begin(), rows.end(), [](const FailureResult& row) { return !row.converged; }));
  if (unconverged == rows.size()) {
    return check_status(sweep, sweep.result.infinity,
                        "every failure, or the cold start before them,", Stuck::kEither);
  }
  return check_status(
      sweep, sweep.result.infinity,
      unconverged == 0 ? "" : grouped(unconverged) + " of the " + counted(rows.size(), "row"),
      Stuck::kAfterEvents);
}

class SweepCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.group("Failures");
    options.choice("--each", "KIND", "What to fail in turn", {"link", "router"},
                   [this](std::size_t index) {
                     every_failure_ = index == 0 ? link_failures : router_failures;
                   });
    options.add("--sample", "K", "Only K of the failures, chosen by the seed",
                [this](const std::string& text) { sample_ = parse_as<std::uint64_t>(text, 1); });
    study_.network.declare(options);
    study_.protocol.declare(options, "all");
    rounds_.declare_rules(options);
    rounds_.declare_engine(options);
    job_.declare(options);
    study_.resources.declare(options);
    rounds_.declare_isa(options);
    output_.declare(options);
    declare_verify(options, verify_);
  }

  int execute(const Invocation& invocation) override {
    if (every_failure_ == nullptr) throw Error("sweep needs --each link or --each router");
    FileRoles files;
    study_.network.claim_files(files);
    output_.open(files);
    job_.open(files);
    LoadedNetwork loaded = study_.load(invocation);
    if (!loaded.topology.phases.empty()) print_note("a sweep leaves out the file's own events");
    Study study = study_.prepare(invocation, std::move(loaded), {}, true);

    report::Result& result = study.result;
    auto& sweep = result.body.emplace<report::Sweep>();
    std::vector<Event> failures = every_failure_(study.scenario.network());
    if (failures.empty()) throw Error("the network has no link to fail; try --each router");
    sweep.possible_failures = failures.size();
    const RunOptions options = study_.run_options(rounds_, study);
    job_.carry_out({study.scenario, sample_of(std::move(failures)), options}, invocation.crew,
                   sweep, result, [&](const Job& job) {
                     sweep.result = job.sweep_result();
                     return sweep.result.execution.seconds;
                   });
    sweep.result.execution.seconds = report::median(result.repeated_seconds());
    result.peak_memory = peak_memory();
    if (verify_) {
      const Progress progress("verifying");
      sweep.verification = verify(study.scenario.network(), options, sweep.result);
    }
    output_.write(result);
    return sweep_status(sweep);
  }

 private:
  std::vector<Event> sample_of(std::vector<Event> failures) const {
    if (!sample_) return failures;
    std::vector<Event> chosen;
    Random random(study_.network.seed(), Stream::kFailures);
    for (const auto index : random.sample(static_cast<std::uint32_t>(failures.size()), *sample_)) {
      chosen.push_back(failures[index]);
    }
    return chosen;
  }

  std::vector<Event> (*every_failure_)(const Network&) = nullptr;
  std::optional<std::uint64_t> sample_;
  StudyOptions study_;
  RoundOptions rounds_;
  JobOptions job_;
  OutputOptions output_{result_formats()};
  bool verify_ = false;
};

}  // namespace

CommandInfo sweep_command() {
  return {"sweep", "Fail each link or router in turn, each from the converged network.",
          "dvbench sweep --each link --nodes 1000 --topo grid\n"
          "dvbench sweep --each router --sample 100 --input net.graphml --out rows.csv",
          make_command<SweepCommand>, true};
}

}  // namespace dvbench::cli
