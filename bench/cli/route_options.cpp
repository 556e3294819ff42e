#include "bench/cli/route_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <mutex>
#include <numeric>
#include <tuple>

#include "bench/cli/console.h"
#include "bench/cli/progress.h"
#include "engine/live_network.h"
#include "engine/rounds/simulate.h"
#include "generators/formats/words.h"

namespace dvbench::cli {
namespace {

using report::Walk;

// With ties going to the lowest neighbour, every policy that converges ends in the same routes.
std::vector<Policy> policies_to_show(const RunResult& result, Ties ties) {
  std::vector<Policy> policies;
  for (const PolicyResult& run : result.runs) {
    if (run.converged && (policies.empty() || ties == Ties::kKeep)) policies.push_back(run.policy);
  }
  return policies;
}

Walk follow_next_hops(const TileTables& tile, std::size_t column, RouterId source,
                      RouterId routers) {
  Walk walk{tile.destinations()[column], {source}, tile.route(source, column).cost};
  while (walk.routers.back() != walk.destination && walk.end == Walk::End::kDelivered) {
    const RouterId next = tile.route(walk.routers.back(), column).next_hop;
    if (next != kNoRouter) walk.routers.push_back(next);
    if (next == kNoRouter) walk.end = Walk::End::kNoRoute;
    if (walk.routers.size() > routers) walk.end = Walk::End::kLoop;
  }
  return walk;
}

Walk with_cause(Walk walk, const LiveNetwork& live) {
  if (!live.router_up(walk.destination)) walk.end = Walk::End::kDestinationDown;
  if (!live.router_up(walk.routers.front())) walk.end = Walk::End::kSourceDown;
  return walk;
}

// Only the two ends are simulated as destinations, so this is quick on any network.
void add_paths(std::vector<report::PathView>& paths, const Scenario& scenario, RunOptions options,
               RouterId a, RouterId b) {
  options.destinations = {std::min(a, b), std::max(a, b)};
  if (a == b) options.destinations.pop_back();
  std::mutex mutex;
  std::map<std::tuple<Policy, std::size_t, RouterId>, Walk> walks;
  const RunResult result = run(scenario, options, [&](const TileTables& tile) {
    const std::scoped_lock lock(mutex);
    for (std::size_t column = 0; column < tile.destinations().size(); ++column) {
      const RouterId destination = tile.destinations()[column];
      walks[{tile.policy(), tile.phase(), destination}] =
          follow_next_hops(tile, column, destination == a ? b : a, scenario.network().routers());
    }
  });
  for (const PolicyResult& each : result.runs) {
    LiveNetwork live(scenario);
    for (std::size_t phase = 0; phase < each.phases.size(); ++phase) {
      live.apply(scenario.phases()[phase]);
      paths.push_back({each.policy, phase, with_cause(walks.at({each.policy, phase, b}), live),
                       with_cause(walks.at({each.policy, phase, a}), live)});
    }
  }
}

}  // namespace

void RouteOptions::declare(Options& options) {
  options
      .add("--tables", "FILE", "Write the final routing tables, as CSV or to a .npy file",
           [this](const std::string& path) { tables_path_ = path; })
      .recorded = false;
  options
      .add("--router", "NAME", "Show this router's final table",
           [this](const std::string& name) { router_names_.push_back(name); })
      .recorded = false;
  Option& path =
      options.add("--path", "A B", "Follow the next hops there and back after each phase",
                  [this](const std::string& name) { path_names_.push_back(name); });
  path.recorded = false;
  path.values = 2;
}

void RouteOptions::open(FileRoles& files, Format result_format) {
  const bool shows_routes =
      result_format != Format::kCsv && result_format != Format::kBenchmarkJson;
  if (!shows_routes && !(router_names_.empty() && path_names_.empty())) {
    throw Error("--router and --path need --format text or json; for routes as CSV use --tables");
  }
  if (!tables_path_) return;
  const std::string extension = std::filesystem::path(*tables_path_).extension();
  if (!formats::is_one_of(extension, {"", ".csv", ".txt", ".npy"})) {
    throw Error(fmt::format("--tables writes .csv and .npy files, not {}", extension));
  }
  npy_ = formats::same_word(extension, ".npy");
  files.writes(*tables_path_, "--tables");
  tables_file_.emplace(*tables_path_, "--tables");
}

void RouteOptions::prepare(const Study& study, const RunOptions& options) {
  const RouterNames& names = study.result.names;
  for (const std::string& name : router_names_)
    routers_.push_back(named_router(names, name, "--router"));
  for (const std::string& name : path_names_)
    path_ends_.push_back(named_router(names, name, "--path"));
  if (!tables_file_ && routers_.empty()) return;
  const RouterId routers = study.scenario.network().routers();
  destinations_ = options.destinations;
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
    print_note("there are no final tables, since the run did not converge");
    spill_.reset();
    return views;
  }
  if (spill_ && converged.size() > 1) {
    print_note(fmt::format("--tables holds the routes under {}", name_of(converged.front())));
  }
  views.tables = collect_tables(scenario, options);
  return views;
}

std::vector<report::RouterTable> RouteOptions::collect_tables(const Scenario& scenario,
                                                              const RunOptions& options) {
  LiveNetwork live(scenario);
  for (const Phase& phase : scenario.phases()) live.apply(phase);
  std::vector<report::RouterTable> tables;
  for (const RouterId router : routers_) {
    for (const Policy policy : options.policies)
      tables.push_back({policy, router, live.router_up(router)});
  }
  std::mutex mutex;
  const Progress progress("collecting routes");
  run(scenario, options, [&](const TileTables& tile) {
    if (tile.phase() + 1 != scenario.phases().size()) return;
    if (spill_ && tile.policy() == options.policies.front()) spill_->add(tile);
    const std::scoped_lock lock(mutex);
    for (report::RouterTable& table : tables) {
      if (table.policy != tile.policy() || !table.up) continue;
      for (std::size_t column = 0; column < tile.destinations().size(); ++column) {
        const RouterId destination = tile.destinations()[column];
        if (destination != table.router)
          table.entries.push_back({destination, tile.route(table.router, column)});
      }
    }
  });
  for (report::RouterTable& table : tables) {
    std::ranges::sort(table.entries, {}, &report::RouterTable::Entry::destination);
  }
  return tables;
}

void RouteOptions::write_tables(const RouterNames& names) const {
  if (!spill_) return;
  tables_file_->replace([&](std::ostream& out) {
    npy_ ? report::write_tables_npy(out, spill_->rows())
         : report::write_tables_csv(out, spill_->rows(), names);
  });
}

RouterId named_router(const RouterNames& names, const std::string& name, std::string_view option) {
  try {
    return names.find(name);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", option, error.what()));
  }
}

}  // namespace dvbench::cli
