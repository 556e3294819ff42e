#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "bench/cli/child.h"
#include "bench/cli/command.h"
#include "bench/cli/model_options.h"
#include "bench/cli/network_options.h"
#include "bench/cli/output_options.h"
#include "bench/cli/values.h"
#include "bench/report/scaling.h"

namespace dvbench::cli {
namespace {

class ScaleCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.group("Networks");
    options.add("--nodes", "N[,N...]", "The sizes", [this](const std::string& text) {
      sizes_.clear();
      for (const std::string& size : split(text, ','))
        sizes_.push_back(parse_as<RouterId>(size, 1, kMaxRouters));
    });
    options
        .add("--topo", "F[,F...]", "The families, by default a grid",
             [this](const std::string& text) {
               families_.clear();
               for (const std::string& family : split(text, ',')) {
                 parse_choice(family, family_names());
                 if (std::count(families_.begin(), families_.end(), family) == 0)
                   families_.push_back(family);
               }
             })
        .choices = family_names();
    network_.declare_details(options);
    protocol_.declare(options, "poison-reverse");
    rounds_.declare_rules(options);
    rounds_.declare_engine(options);
    resources_.declare(options);
    rounds_.declare_isa(options);
    output_.declare(options);
  }

  int execute(const Invocation& invocation) override {
    if (sizes_.empty()) throw Error("scale needs sizes, such as --nodes 1000,10000,100000");
    for (const std::string& family : families_) {
      for (const RouterId size : sizes_) expected_links({family, size, network_.recipe().degree});
    }
    FileRoles files;
    output_.open(files);
    scaling_.command = invocation.options.recorded();
    scaling_.command.insert(scaling_.command.begin(), std::string(invocation.name));
    scaling_.machine = this_machine();
    try {
      const int status = run_points(invocation.options);
      scaling_.finished = status == kExitSuccess;
      publish(true);
      return status;
    } catch (const std::runtime_error&) {
      publish(true);
      throw;
    }
  }

 private:
  // Each is a run in a process of its own, since a process has only one peak of memory.
  int run_points(const Options& options) {
    for (const std::string& family : families_) {
      std::vector<std::string> shared{"run", "--format", "json", "--topo", family};
      if (resources_.max_memory) {
        shared.insert(shared.end(), {"--max-memory", std::to_string(*resources_.max_memory)});
      }
      std::vector<std::string_view> withheld{"--nodes", "--topo"};
      if (!takes_degree(family)) withheld.emplace_back("--degree");
      for (std::string& word : options.recorded(withheld)) shared.push_back(std::move(word));
      for (const RouterId size : sizes_) {
        Child child{own_program(), shared, "", true};
        child.arguments.insert(child.arguments.end(), {"--nodes", std::to_string(size)});
        const Child::Outcome outcome = child.run();
        if (outcome.status != kExitSuccess) return outcome.status;
        scaling_.points.push_back(report::scale_point(outcome.output));
        publish(false);
      }
    }
    return kExitSuccess;
  }

  // A file is replaced after every point. A stream gets the new rows, or a document at the end.
  void publish(bool last) {
    const bool has_rows = output_.format() == Format::kText || output_.format() == Format::kCsv;
    const bool is_stream = output_.file().is_stream();
    if (scaling_.points.empty() || (is_stream && !has_rows && !last)) return;
    std::ostringstream all;
    if (output_.format() == Format::kText)
      report::write_scaling_text(all, scaling_, output_.colour());
    if (output_.format() == Format::kCsv) report::write_scaling_csv(all, scaling_);
    if (!has_rows) report::write_scaling_json(all, scaling_);
    if (output_.format() == Format::kHtml)
      return output_.write_page(report::Json::parse(all.view()));
    output_.file().replace(
        [&](std::ostream& out) { out << all.view().substr(is_stream ? written_ : 0); });
    written_ = all.view().size();
  }

  std::vector<RouterId> sizes_;
  std::vector<std::string> families_{"grid"};
  // These check the options that are passed on to each run.
  NetworkOptions network_;
  ProtocolOptions protocol_;
  RoundOptions rounds_;
  ResourceOptions resources_;
  OutputOptions output_{{Format::kText, Format::kJson, Format::kCsv, Format::kHtml}};
  report::Scaling scaling_;
  std::size_t written_ = 0;
};

}  // namespace

CommandInfo scale_command() {
  return {"scale", "Run a series of sizes, and fit how the cost grows.",
          "dvbench scale --nodes 1000,3000,10000 --topo grid,ring,random\n"
          "dvbench scale --nodes 10000,100000,1000000 --destinations 100 --out scale.json",
          make_command<ScaleCommand>};
}

}  // namespace dvbench::cli
