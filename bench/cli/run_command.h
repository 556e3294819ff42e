#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/cli/command.h"
#include "bench/cli/event_options.h"
#include "bench/cli/job_options.h"
#include "bench/cli/output_options.h"
#include "bench/cli/rip_options.h"
#include "bench/cli/route_options.h"
#include "bench/cli/study.h"

namespace dvbench::cli {

// Simulates one network through its phases. `compare` is this with other defaults.
class RunCommand : public Command {
 public:
  void declare(Options& options) override;
  int execute(const Invocation& invocation) override;

 protected:
  virtual bool all_policies() const { return false; }
  // The phases after the cold start, if neither the options nor the file give any.
  virtual std::vector<Phase> usual_phases(const Topology& /*topology*/,
                                          std::uint64_t /*seed*/) const {
    return {};
  }

 private:
  void open_files();
  int run_rounds(Study& study, Crew& crew);
  int run_rip(Study& study, const Crew& crew);

  StudyOptions study_;
  EventOptions events_;
  RoundOptions rounds_;
  RipOptions rip_;
  JobOptions job_;
  OutputOptions output_{result_formats()};
  RouteOptions routes_;
  bool verify_ = false;
  std::optional<std::string> by_destination_path_;
  std::optional<OutputFile> by_destination_;
};

}  // namespace dvbench::cli
