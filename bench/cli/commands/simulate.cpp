// run, compare, sweep and scale: a Spec from the options, and its Result to the files.

#include <sstream>

#include "bench/cli/commands/command.h"
#include "bench/cli/options/output_options.h"
#include "bench/cli/options/spec_options.h"
#include "bench/cli/system/console.h"
#include "bench/output/table_writers.h"
#include "bench/study/run.h"
#include "bench/study/setup.h"
#include "bench/study/spec/forms.h"

namespace dvbench::cli {
namespace {

using study::Kind;

// A file that is written beside the result, if its option is given.
class ExtraFile {
 public:
  void declare(Options& options, const std::string& name, std::string help, bool& wanted) {
    name_ = name;
    options
        .add(name, "FILE", std::move(help),
             [this, &wanted](const std::string& path) {
               path_ = path;
               wanted = true;
             })
        .recorded = false;
  }

  const study::OutputFile& open(study::FileRoles& files) {
    files.writes(path_, name_);
    return file_.emplace(path_, name_);
  }

  void write(const std::function<void(std::ostream&)>& writer) const {
    write_guarding_terminal(*file_, writer);
  }

  const std::string& path() const { return path_; }

 private:
  std::string name_;
  std::string path_;
  std::optional<study::OutputFile> file_;
};

class SimulateCommand final : public Command {
 public:
  explicit SimulateCommand(Kind kind) : spec_{.kind = kind}, output_(output::formats_of(kind)) {}

  void declare(Options& options) override {
    declare_spec(options, spec_);
    output_.declare(options);
    if (study::find_option(spec_.kind, "tables") == nullptr) return;
    tables_.declare(options, "--tables", "Write the final routing tables, as CSV or to a .npy file",
                    spec_.wanted.tables);
    by_destination_.declare(options, "--by-destination",
                            "Write each destination's own figures as CSV",
                            spec_.wanted.by_destination);
  }

  int execute(const Invocation& invocation) override {
    study::check(spec_);
    study::Context context = invocation.context;
    study::FileRoles files = study::files_of(spec_);
    output_.open(files);
    output::fit_to_format(spec_, output_.format());
    output::TableWriter* const write_tables = output::table_writer_for(tables_.path());
    if (spec_.wanted.tables) context.scratch_folder = tables_.open(files).folder();
    if (spec_.wanted.by_destination) by_destination_.open(files);

    const study::Result result = run_and_write(context);
    if (result.tables) {
      tables_.write([&](std::ostream& out) { write_tables(out, *result.tables, result.names); });
    }
    if (spec_.wanted.by_destination) {
      by_destination_.write(
          [&](std::ostream& out) { output::write_destinations_csv(out, result); });
    }
    return exit_status_of(result);
  }

 private:
  // A study of many runs keeps those that finished, whatever becomes of the rest.
  study::Result run_and_write(study::Context context) {
    std::optional<study::Result> unwritten;
    context.on_partial_result = [&](const study::Result& partial) {
      // A file is replaced each time. A stream gets the new rows, or one document at the end.
      if (output_.is_stream() && (partial.ensemble || !output_.format().grows)) {
        unwritten = partial;
      } else {
        write_so_far(partial);
      }
    };
    study::Result result;
    try {
      result = study::run(spec_, context);
    } catch (const std::runtime_error&) {
      if (unwritten) output_.write(*unwritten);
      throw;
    }
    if (!result.scaling) {
      output_.write(result);
    } else if (!result.scaling->points.empty()) {
      write_so_far(result);
    }
    return result;
  }

  void write_so_far(const study::Result& result) {
    if (!output_.is_stream()) return output_.write(result);
    std::ostringstream all;
    output_.format().write(all, result, output_.style());
    output_.write([&](std::ostream& out) { out << all.view().substr(written_); });
    written_ = all.view().size();
  }

  study::Spec spec_;
  OutputOptions output_;
  ExtraFile tables_;
  ExtraFile by_destination_;
  std::size_t written_ = 0;  // to a stream
};

template <Kind Which>
std::unique_ptr<Command> make_simulation() {
  return std::make_unique<SimulateCommand>(Which);
}

}  // namespace

CommandInfo run_command() {
  return {"run", "Simulate one network and print a summary.",
          "dvbench --nodes 10000 --topo grid\n"
          "dvbench --nodes 1000 --topo random --costs 1:10 --verify\n"
          "dvbench --input net.edges --event \"fail-link A B\" --out result.json\n"
          "dvbench --nodes 1000000 --destinations 100",
          make_simulation<Kind::kRun>, true};
}

CommandInfo compare_command() {
  return {"compare", "Run every policy through the same failures, side by side.",
          "dvbench compare --nodes 10000 --topo grid\n"
          "dvbench compare --input net.edges --infinity 16 --event \"fail-router A\"\n"
          "dvbench compare --nodes 200 --topo random --event \"fail-link random\" --seeds 1:20",
          make_simulation<Kind::kCompare>, true};
}

CommandInfo sweep_command() {
  return {"sweep", "Fail each link, router or pair of links in turn, and rank the harm.",
          "dvbench sweep --each link --nodes 1000 --topo grid\n"
          "dvbench sweep --each router --sample 100 --input net.graphml --out rows.csv\n"
          "dvbench sweep --failures conduits.txt --input net.graphml --model rip --trials 5",
          make_simulation<Kind::kSweep>, true};
}

CommandInfo scale_command() {
  return {
      "scale", "Run a series of sizes, and fit how the cost grows.",
      "dvbench scale --nodes 1000,3000,10000 --topo grid,ring,random\n"
      "dvbench scale --nodes 10000,100000,1000000 --destinations 100 --out scale.json\n"
      "dvbench scale --nodes 100,300,1000 --policy all --event \"fail-link random\" --seeds 1:20",
      make_simulation<Kind::kScale>};
}

}  // namespace dvbench::cli
