#include "bench/study/routes/wanted_routes.h"

#include <fmt/core.h>

#include <filesystem>
#include <numeric>
#include <utility>

#include "bench/study/routes/route_finding.h"
#include "engine/rip/rip.h"

namespace dvbench::study {
namespace {

constexpr std::string_view kNoFinalTables =
    "there are no final tables, since the run did not converge";

// With ties going to the lowest neighbour, the masks all end in the same routes. A loop-free policy
// may not, since it passes over an equal offer that is unfeasible.
std::vector<Policy> policies_to_show(const Result& result) {
  std::vector<Policy> policies;
  bool has_mask = false;
  for (const PolicyRun& run : result.runs) {
    if (run.trials.front().given_up) continue;
    const bool differs =
        traits_of(run.policy).loop_free || result.round_options.ties == Ties::kKeep;
    if (differs || !std::exchange(has_mask, true)) policies.push_back(run.policy);
  }
  return policies;
}

std::string note_of_policy(Policy policy) {
  return fmt::format("‹tables› holds the routes under {}", name_of(policy));
}

}  // namespace

WantedRoutes::WantedRoutes(const Extras& wanted, const Result& result, const Context& context)
    : context_(context) {
  for (const std::string& name : wanted.routers) {
    routers_.push_back(named_router(result.names, name, "router"));
  }
  for (const std::string& name : wanted.path_ends) {
    path_ends_.push_back(named_router(result.names, name, "path"));
  }
  if (result.sample() && (wanted.tables || !routers_.empty())) {
    context.note(
        fmt::format("the tables hold only the sample of {} destinations", *result.sample()));
  }
  if (!wanted.tables) return;
  std::vector<RouterId> destinations = result.round_options.destinations;
  if (destinations.empty()) {
    destinations.resize(result.network.routers);
    std::iota(destinations.begin(), destinations.end(), 0);
  }
  spill_ = std::make_shared<TableSpill>(
      context.scratch_folder ? *context.scratch_folder : std::filesystem::temp_directory_path(),
      result.network.routers, std::move(destinations));
}

void WantedRoutes::collect(Setup& setup) const {
  if (!wants_tables() && path_ends_.empty()) return;
  Result& result = setup.result;
  const bool spilled = result.model == Model::kRip ? collect_rip(setup.scenario, result)
                                                   : collect_rounds(setup.scenario, result);
  if (spilled) result.tables = TableSpill::rows_of(spill_);
}

bool WantedRoutes::collect_rounds(const Scenario& scenario, Result& result) const {
  RunOptions options = result.round_options;
  const std::vector<Policy> converged = policies_to_show(result);
  if (!converged.empty()) options.policies = converged;
  options.infinity = result.infinity;
  for (std::size_t end = 0; end < path_ends_.size(); end += 2) {
    add_paths(result.views.paths, scenario, options, path_ends_[end], path_ends_[end + 1]);
  }
  if (!wants_tables()) return false;
  if (converged.empty()) {
    context_.note(kNoFinalTables);
    return false;
  }
  if (spill_ && converged.size() > 1) context_.note(note_of_policy(converged.front()));
  const Activity activity(context_, "collecting routes");
  result.views.tables = final_tables(scenario, options, routers_, spill_.get());
  return spill_ != nullptr;
}

bool WantedRoutes::collect_rip(const Scenario& scenario, Result& result) const {
  rip::Options options = result.rip_options;
  if (options.trials > 1) context_.note("the routes shown are those of the first trial");
  if (spill_ && result.policies.size() > 1) context_.note(note_of_policy(result.policies.front()));
  options.trials = 1;
  std::vector<std::vector<PathView>> paths(path_ends_.size() / 2);
  bool spilled = false;
  const auto look = [&](const rip::PhaseId& id, const rip::PhaseFigures& figures,
                        const rip::Routes& routes) {
    const Policy policy = options.policies.front();
    for (std::size_t pair = 0; pair < paths.size(); ++pair) {
      const RouterId a = path_ends_[2 * pair];
      const RouterId b = path_ends_[2 * pair + 1];
      paths[pair].push_back({policy, id.phase, rip_walk(routes, a, b), rip_walk(routes, b, a)});
    }
    if (figures.ending == Ending::kUnsettled) {
      if (wants_tables()) context_.note(kNoFinalTables);
      return;
    }
    if (id.phase + 1 < scenario.phases().size()) return;
    for (const RouterId router : routers_) {
      result.views.tables.push_back(rip_table(routes, policy, router));
    }
    if (!spill_ || policy != result.policies.front()) return;
    spill_rip_tables(routes, *spill_);
    spilled = true;
  };
  const Activity activity(context_, "collecting routes");
  for (const Policy policy : result.policies) {
    options.policies = {policy};
    rip::simulate(scenario, options, {.after_phase = look});
  }
  for (const auto& pair : paths) {
    result.views.paths.insert(result.views.paths.end(), pair.begin(), pair.end());
  }
  return spilled;
}

}  // namespace dvbench::study
