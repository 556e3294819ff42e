#include <fmt/core.h>

#include <filesystem>

#include "bench/cli/commands/command.h"
#include "bench/cli/options/output_options.h"
#include "bench/cli/system/child.h"
#include "bench/cli/system/console.h"
#include "bench/cli/system/progress.h"
#include "bench/output/gate_writer.h"
#include "bench/output/json_writer.h"
#include "bench/study/saved_result.h"
#include "bench/study/spec/forms.h"
#include "bench/study/spec/values.h"
#include "bench/study/system/temporary_file.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

// A run that reaches its limit exits 2, but still has a result to compare.
Child::Outcome run_for_result(const Child& child, const std::string& baseline) {
  Child::Outcome outcome = child.run();
  if (outcome.status != kExitSuccess && outcome.status != kExitCheckFailed) {
    if (outcome.errors.empty()) outcome.errors = "it gave no reason";
    outcome.errors.erase(outcome.errors.find_last_not_of('\n') + 1);
    throw Error(fmt::format("{} could not repeat {} (exit {}): {}", child.program, baseline,
                            outcome.status, outcome.errors.substr(outcome.errors.rfind('\n') + 1)));
  }
  return outcome;
}

// The result's command. Events that are too many for a command line go into the two files.
std::vector<std::string> arguments_for(const study::Result& result,
                                       const study::TemporaryFile& phases,
                                       const study::TemporaryFile& failures) {
  constexpr std::size_t kMostBytes = 100'000;
  const auto move_into = [](const study::TemporaryFile& file,
                            std::vector<study::EventText>& texts) {
    if (texts.empty()) return;
    study::OutputFile(file.path(), "TMPDIR").replace([&](std::ostream& out) {
      for (const study::EventText& phase : texts) out << phase.text << '\n';
    });
    texts = {{std::filesystem::absolute(file.path()), true}};
  };
  std::vector<std::string> arguments = result.command;
  if (joined(arguments, " ").size() > kMostBytes) {
    study::Spec spec = result.spec;
    move_into(phases, spec.events.phases);
    move_into(failures, spec.events.failures);
    arguments = study::command_of(spec);
  }
  arguments.insert(arguments.end(), {"--format", "json"});
  return arguments;
}

class CheckCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.group("Gate");
    options.add("baseline", "BASELINE.json...", "Results that were saved as JSON",
                [this](const std::string& path) { baselines_.push_back(path); });
    options.add("--tolerance", "PERCENT", "How much the work done may grow (default 5%)",
                [this](std::string text) {
                  if (text.ends_with('%')) text.pop_back();
                  tolerance_ = study::parse_real(text, 0, 1e6) / 100;
                });
    options.flag("--update", "Rewrite each baseline with the new result, and pass", update_);
    options.add("--against", "DVBENCH",
                "Also time this program against that one, and fail if it is significantly and over "
                "10% slower",
                [this](const std::string& program) {
                  against_ =
                      program.find('/') == std::string::npos && !std::filesystem::exists(program)
                          ? program
                          : std::filesystem::absolute(program).string();
                });
    options.add("--repeat", "N", "How often to time each (default 11, at least 9)",
                [this](const std::string& text) { timings_ = study::parse_as(text, 9U, 10'000U); });
    output_.declare(options);
  }

  int execute(const Invocation& invocation) override {
    if (baselines_.empty()) {
      throw Error(
          "check needs a baseline; save one with, for example, dvbench --nodes 10000 --out "
          "baseline.json");
    }
    study::FileRoles files;
    for (const std::string& path : baselines_) files.reads(path, "the baseline");
    output_.open(files);
    std::vector<study::Check> checks;
    bool failed = false;
    for (const std::string& path : baselines_) {
      checks.push_back(check(path, invocation.context));
      failed = failed || checks.back().failed();
    }
    output_.write([&](std::ostream& out) {
      if (output_.is(output::kJson)) return output::write_checks_json(out, checks);
      if (output_.is(output::kMarkdown)) return output::write_checks_markdown(out, checks);
      output::TextLayout layout(out, output_.style().colour);
      output::write_checks_text(layout, checks);
    });
    if (!failed) return kExitSuccess;
    print_error(
        "the check failed; if a change of figures or work is meant, accept it with --update");
    return kExitCheckFailed;
  }

 private:
  study::Check check(const std::string& path, const study::Context& context) const {
    const study::SavedResult baseline(path);
    std::optional<study::OutputFile> rewritten;
    if (update_) rewritten.emplace(path, "--update");
    const study::Result result = baseline.repeat(context);
    study::Check check{path, result.command};
    study::compare_results(baseline.json(), output::result_json(result), tolerance_, check);
    if (check.figures == 0) throw Error(fmt::format("{} holds no figures to compare", path));
    if (rewritten) {
      rewritten->replace([&](std::ostream& out) { output::write_json(out, result, {}); });
      for (study::Finding& finding : check.findings) {
        if (std::exchange(finding.failed, false)) finding.verdict += "; updated";
      }
      print_note("rewrote " + path);
    }
    if (against_) check.findings.push_back(time_against(result, baseline.folder(), path));
    return check;
  }

  // In turns, and each first as often as the other, so that drift and warm caches favour neither.
  study::Finding time_against(const study::Result& result, const std::string& folder,
                              const std::string& path) const {
    const study::TemporaryFile phases(std::filesystem::temp_directory_path());
    const study::TemporaryFile failures(std::filesystem::temp_directory_path());
    const Child ours{own_program(), arguments_for(result, phases, failures), folder};
    Child other = ours;
    other.program = *against_;
    std::string output = run_for_result(other, path).output;
    try {
      study::parse_result(std::move(output), other.program);
    } catch (const Error&) {
      throw Error(fmt::format("--against: {} printed no result; give the path of a dvbench",
                              other.program));
    }
    const Progress progress("timing");
    process_control().total = timings_;
    std::vector<double> our_seconds;
    std::vector<double> other_seconds;
    for (unsigned turn = 0; turn < timings_; ++turn) {
      if (turn % 2 == 0) our_seconds.push_back(run_for_result(ours, path).seconds);
      other_seconds.push_back(run_for_result(other, path).seconds);
      if (turn % 2 == 1) our_seconds.push_back(run_for_result(ours, path).seconds);
      ++process_control().done;
    }
    return study::compare_timings(other_seconds, our_seconds);
  }

  std::vector<std::string> baselines_;
  double tolerance_ = 0.05;
  bool update_ = false;
  std::optional<std::string> against_;
  unsigned timings_ = 11;
  OutputOptions output_{{&output::kText, &output::kMarkdown, &output::kJson}};
};

}  // namespace

CommandInfo check_command() {
  return {"check", "Repeat saved results, and fail on a regression.",
          "dvbench check baseline.json\n"
          "dvbench check baseline.json --against old/dvbench --format markdown\n"
          "dvbench check baseline.json --update",
          make_command<CheckCommand>};
}

}  // namespace dvbench::cli
