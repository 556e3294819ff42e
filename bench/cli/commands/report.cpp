#include <utility>

#include "bench/cli/commands/command.h"
#include "bench/cli/options/output_options.h"
#include "bench/output/html/html_writer.h"
#include "bench/output/html/result_shape.h"
#include "bench/study/saved_result.h"
#include "engine/error.h"
#include "generators/formats/read_topology.h"

namespace dvbench::cli {
namespace {

class ReportCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.group("Input");
    options.add("result", "FILE", "A result that run, compare, sweep or scale saved as JSON",
                [this](const std::string& path) {
                  if (!path_.empty()) throw Error("give one file; the page goes after --out");
                  path_ = path;
                });
    output_.declare(options);
  }

  int execute(const Invocation& invocation) override {
    if (path_.empty())
      throw Error("report needs a result: dvbench report FILE.json --out FILE.html");
    study::SavedResult saved(path_);
    output::check_result_shape(saved.json(), source_name(path_));
    study::FileRoles files;
    files.reads(path_, "the result");
    for (const std::string& path : saved.input_candidates())
      files.reads(path, "the result's input");
    output_.open(files);
    std::optional<study::Replay> replay;
    if (saved.json().contains("runs")) replay = saved.replay(invocation.context);
    note_omitted(replay);
    output_.write([&](std::ostream& out) {
      output::write_saved_html(out, std::move(saved).take_json(), replay);
    });
    return kExitSuccess;
  }

 private:
  std::string path_;
  OutputOptions output_{{&output::kHtml}};
};

}  // namespace

CommandInfo report_command() {
  return {"report", "Turn a saved result into a page that opens offline.",
          "dvbench report result.json --out report.html", make_command<ReportCommand>};
}

}  // namespace dvbench::cli
