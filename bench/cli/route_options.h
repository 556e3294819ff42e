#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/cli/options.h"
#include "bench/cli/output_file.h"
#include "bench/cli/output_options.h"
#include "bench/cli/study.h"
#include "bench/cli/table_spill.h"
#include "engine/rip/options.h"

namespace dvbench::cli {

// --tables, --router and --path. They simulate again once the measured run is over, so that they
// cannot disturb its time or memory.
class RouteOptions {
 public:
  void declare(Options& options);
  // These two come before the work, and throw Error on a bad path or name.
  void open(FileRoles& files, Format result_format);
  void prepare(const Study& study, const std::vector<RouterId>& sample = {});

  // Finds the routes of the run that gave `result`.
  report::RouteViews collect(const Scenario& scenario, RunOptions options, const RunResult& result);
  void write_tables(const RouterNames& names) const;
  // The RIP model holds whole tables anyway, so this writes them as it goes.
  report::RouteViews collect(const Study& study, rip::Options options) const;

 private:
  void write_rows(const report::TableRows& rows, const RouterNames& names) const;

  std::optional<std::string> tables_path_;
  std::vector<std::string> router_names_;
  std::vector<std::string> path_names_;  // in pairs
  std::vector<RouterId> routers_;
  std::vector<RouterId> path_ends_;
  std::vector<RouterId> destinations_;
  std::optional<OutputFile> tables_file_;
  bool npy_ = false;
  std::optional<TableSpill> spill_;
};

}  // namespace dvbench::cli
