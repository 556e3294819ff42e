#include "bench/cli/route_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <numeric>
#include <tuple>

#include "bench/cli/console.h"
#include "bench/cli/progress.h"
#include "bench/cli/route_finding.h"
#include "engine/rip/rip.h"
#include "generators/parsing.h"

namespace dvbench::cli {
namespace {

constexpr std::string_view kNoFinalTables =
    "there are no final tables, since the run did not converge";

// With ties going to the lowest neighbour, every policy that converges ends in the same routes.
std::vector<Policy> policies_to_show(const RunResult& result, Ties ties) {
  std::vector<Policy> policies;
  for (const PolicyResult& run : result.runs) {
    if (run.converged && (policies.empty() || ties == Ties::kKeep)) policies.push_back(run.policy);
  }
  return policies;
}

}  // namespace

void RouteOptions::declare(Options& options) {
  options
      .add("--tables", "FILE", "Write the final routing tables, as CSV or to a .npy file",
           [this](const std::string& path) { tables_path_ = path; })
      .recorded = false;
  options.add("--router", "NAME", "Show this router's final table",
              [this](const std::string& name) { router_names_.push_back(name); });
  Option& path =
      options.add("--path", "A B", "Follow the next hops there and back after each phase",
                  [this](const std::string& name) { path_names_.push_back(name); });
  path.values = 2;
}

void RouteOptions::open(FileRoles& files, Format result_format) {
  const bool shows_routes = result_format != Format::kCsv &&
                            result_format != Format::kBenchmarkJson &&
                            result_format != Format::kHtml;
  if (!shows_routes && !(router_names_.empty() && path_names_.empty())) {
    throw Error("--router and --path need --format text or json; for routes as CSV use --tables");
  }
  if (!tables_path_) return;
  const std::string extension = std::filesystem::path(*tables_path_).extension();
  if (!is_one_of(extension, {"", ".csv", ".txt", ".npy"})) {
    throw Error(fmt::format("--tables writes .csv and .npy files, not {}", extension));
  }
  npy_ = same_word(extension, ".npy");
  files.writes(*tables_path_, "--tables");
  tables_file_.emplace(*tables_path_, "--tables");
}

void RouteOptions::prepare(const Study& study, const std::vector<RouterId>& sample) {
  const RouterNames& names = study.result.names;
  for (const std::string& name : router_names_)
    routers_.push_back(named_router(names, name, "--router"));
  for (const std::string& name : path_names_)
    path_ends_.push_back(named_router(names, name, "--path"));
  if (!tables_file_ && routers_.empty()) return;
  const RouterId routers = study.scenario.network().routers();
  destinations_ = sample;
  if (destinations_.empty()) {
    destinations_.resize(routers);
    std::iota(destinations_.begin(), destinations_.end(), 0);
  } else {
    print_note(
        fmt::format("the tables hold only the sample of {} destinations", destinations_.size()));
  }
  if (!tables_file_) return;
  spill_.emplace(tables_file_->is_stream() ? std::filesystem::temp_directory_path()
                                           : std::filesystem::absolute(*tables_path_).parent_path(),
                 routers, destinations_);
}

report::RouteViews RouteOptions::collect(const Scenario& scenario, RunOptions options,
                                         const RunResult& result) {
  report::RouteViews views;
  const std::vector<Policy> converged = policies_to_show(result, options.ties);
  if (!converged.empty()) options.policies = converged;
  options.infinity = result.infinity;
  for (std::size_t end = 0; end + 1 < path_ends_.size(); end += 2) {
    add_paths(views.paths, scenario, options, path_ends_[end], path_ends_[end + 1]);
  }
  if (destinations_.empty()) return views;
  if (converged.empty()) {
    print_note(kNoFinalTables);
    spill_.reset();
    return views;
  }
  if (spill_ && converged.size() > 1) {
    print_note(fmt::format("--tables holds the routes under {}", name_of(converged.front())));
  }
  const Progress progress("collecting routes");
  views.tables = final_tables(scenario, options, routers_, spill_ ? &*spill_ : nullptr);
  return views;
}

report::RouteViews RouteOptions::collect(const Study& study, rip::Options options) const {
  report::RouteViews views;
  if (destinations_.empty() && path_ends_.empty()) return views;
  const std::vector<Policy> policies = options.policies;
  if (options.trials > 1) print_note("the routes shown are those of the first trial");
  if (tables_file_ && policies.size() > 1) {
    print_note(fmt::format("--tables holds the routes under {}", name_of(policies.front())));
  }
  options.trials = 1;
  std::vector<std::vector<report::PathView>> paths(path_ends_.size() / 2);
  const Progress progress("collecting routes");
  for (const Policy policy : policies) {
    const auto look = [&](const rip::Place& place, const rip::PhaseFigures& figures,
                          const rip::Routes& routes) {
      for (std::size_t pair = 0; pair < paths.size(); ++pair) {
        const RouterId a = path_ends_[2 * pair];
        const RouterId b = path_ends_[2 * pair + 1];
        paths[pair].push_back(
            {policy, place.phase, rip_walk(routes, a, b), rip_walk(routes, b, a)});
      }
      if (figures.ending == rip::Ending::kUnsettled) {
        if (!destinations_.empty()) print_note(kNoFinalTables);
      } else if (place.phase + 1 == study.scenario.phases().size()) {
        for (const RouterId router : routers_)
          views.tables.push_back(rip_table(routes, policy, router));
        if (tables_file_ && policy == policies.front())
          write_rows(rip_rows(routes, destinations_), study.result.names);
      }
    };
    options.policies = {policy};
    rip::simulate(study.scenario, options, {.after_phase = look});
  }
  for (const auto& pair : paths) views.paths.insert(views.paths.end(), pair.begin(), pair.end());
  return views;
}

void RouteOptions::write_tables(const RouterNames& names) const {
  if (spill_) write_rows(spill_->rows(), names);
}

void RouteOptions::write_rows(const report::TableRows& rows, const RouterNames& names) const {
  tables_file_->replace([&](std::ostream& out) {
    npy_ ? report::write_tables_npy(out, rows) : report::write_tables_csv(out, rows, names);
  });
}

}  // namespace dvbench::cli
