#include <fmt/core.h>

#include <optional>
#include <utility>

#include "bench/cli/command.h"
#include "bench/cli/event_options.h"
#include "bench/cli/output_options.h"
#include "bench/cli/rip_options.h"
#include "bench/cli/rip_run.h"
#include "bench/cli/round_checks.h"
#include "bench/cli/study.h"
#include "bench/report/json.h"
#include "bench/report/phrases.h"
#include "bench/report/rip_trace.h"
#include "bench/report/round_trace.h"
#include "engine/infinity.h"
#include "generators/formats/event_reader.h"
#include "generators/wording.h"

namespace dvbench::cli {
namespace {

class TraceCommand final : public Command {
 public:
  void declare(Options& options) override {
    study_.network.declare(options);
    events_.declare(options);
    study_.protocol.declare(options, "poison-reverse");
    rip_.declare_model(options);
    rounds_.declare_rules(options);
    study_.resources.declare(options);
    output_.declare(options);
    options.add("--destination", "NAME", "Follow only the routes to this router, in a line a round",
                [this](const std::string& name) { destination_name_ = name; });
  }

  int execute(const Invocation& invocation) override {
    const bool is_rip = rip_.chosen(invocation.options);
    FileRoles files;
    study_.network.claim_files(files);
    events_.claim_files(files);
    output_.open(files);
    LoadedNetwork loaded = study_.load(invocation);
    std::vector<Phase> phases = events_.phases(loaded.topology, study_.network.seed());
    const Study study = study_.prepare(invocation, std::move(loaded), std::move(phases), false);
    return is_rip ? trace_rip_model(study, destination(study))
                  : trace_round_model(study, destination(study));
  }

 private:
  // Past this, one round's tables fill thousands of lines.
  static constexpr RouterId kMostRoutersInFull = 64;

  std::optional<RouterId> destination(const Study& study) const {
    const RouterNames& names = study.result.names;
    if (destination_name_) return named_router(names, *destination_name_, "--destination");
    const RouterId routers = study.scenario.network().routers();
    if (routers <= kMostRoutersInFull) return std::nullopt;
    throw Error(
        fmt::format("a full trace is for up to {} routers, and this network has {}; "
                    "follow one with --destination, such as --destination {}",
                    kMostRoutersInFull, grouped(routers), cite(names.name(0))));
  }

  int trace_round_model(const Study& study, std::optional<RouterId> destination) const {
    RunOptions options = study_.run_options(rounds_, study);
    if (destination) options.destinations = {*destination};
    if (!options.infinity) options.infinity = auto_infinity(study.scenario);
    std::vector<report::UnconvergedPhase> unconverged;
    output_.file().replace([&](std::ostream& out) {
      const auto trace = [&](const std::unique_ptr<report::TraceWriter>& writer) {
        unconverged = report::trace_rounds(study.scenario, options, *writer, out);
      };
      const report::Result& result = study.result;
      if (output_.format() == Format::kCsv) return trace(report::csv_trace(out, result));
      if (output_.format() == Format::kJson) {
        return report::write_document(out, json_head(result, *options.infinity),
                                      [&] { trace(report::json_trace(out, result)); });
      }
      report::Page page(out, output_.colour());
      write_head(page, result, *options.infinity, destination);
      trace(destination ? report::line_trace(page, result) : report::table_trace(page, result));
    });

    std::vector<std::string> given_up;
    given_up.reserve(unconverged.size());
    for (const auto& [policy, phase] : unconverged) {
      given_up.push_back(report::phase_under(phase, policy));
    }
    return check_status(
        report::RoundSettings{.options = options}, *options.infinity, listed(given_up),
        !unconverged.empty() && unconverged.front().phase == 0 ? Stuck::kInColdStart
                                                               : Stuck::kAfterEvents);
  }

  int trace_rip_model(const Study& study, std::optional<RouterId> destination) const {
    report::RipRuns runs{.options = rip_.resolve(study_, study)};
    rip::check(study.scenario, runs.options);
    if (!runs.options.infinity) runs.options.infinity = auto_infinity(study.scenario);
    output_.file().replace([&](std::ostream& out) {
      const auto trace = [&](const std::unique_ptr<report::RipTraceWriter>& writer) {
        runs.result = report::trace_rip(study.scenario, runs.options, destination, *writer);
      };
      const report::Result& result = study.result;
      if (output_.format() == Format::kCsv) return trace(report::rip_csv_trace(out, result));
      if (output_.format() == Format::kJson) {
        return report::write_document(out, json_head(result, *runs.options.infinity),
                                      [&] { trace(report::rip_json_trace(out, result)); });
      }
      report::Page page(out, output_.colour());
      write_head(page, result, *runs.options.infinity, destination);
      trace(report::rip_text_trace(page, result, destination));
    });
    return check_status(runs);
  }

  static void write_head(report::Page& page, const report::Result& result, Cost infinity,
                         std::optional<RouterId> destination) {
    page.field("Network", report::network_text(result));
    page.field("Infinity", std::to_string(infinity));
    if (destination) page.field("Toward", result.names.display(*destination));
  }

  static report::Json json_head(const report::Result& result, Cost infinity) {
    report::Json head = report::document_head(result.command, result.machine);
    head["topology"] = {{"routers", result.network.routers},
                        {"links", result.network.links},
                        {"cost_scale", result.network.cost_scale}};
    head["infinity"] = infinity;
    for (const Phase& phase : result.phases)
      head["events"].push_back(phase_text(phase, result.names));
    return head;
  }

  StudyOptions study_;
  EventOptions events_;
  RoundOptions rounds_;
  RipOptions rip_;
  OutputOptions output_{{Format::kText, Format::kJson, Format::kCsv}};
  std::optional<std::string> destination_name_;
};

}  // namespace

CommandInfo trace_command() {
  return {"trace", "Show a small network's tables round by round, or change by change.",
          "dvbench trace --nodes 3 --topo line --event \"fail-link 0 1\"\n"
          "dvbench trace --nodes 4 --topo line --event \"fail-link 0 1\" --policy none "
          "--destination 0\n"
          "dvbench trace --nodes 3 --topo line --model rip --stepped --event \"send 0; send 1\"",
          make_command<TraceCommand>};
}

}  // namespace dvbench::cli
