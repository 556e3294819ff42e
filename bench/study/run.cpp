#include "bench/study/run.h"

#include <fmt/core.h>

#include <utility>

#include "bench/study/models/models.h"
#include "bench/study/routes/wanted_routes.h"
#include "bench/study/spec/forms.h"
#include "engine/error.h"

namespace dvbench::study {

Result run(const Spec& spec, const Context& context) {
  if (spec.kind == Kind::kTrace || spec.kind == Kind::kLive) {
    throw Error(fmt::format("{} is watched as it goes, and cannot be run for a result alone",
                            name_of(spec.kind)));
  }
  check(spec);
  files_of(spec);
  if (model_of(spec) == Model::kRip && executor_of(context).ranks() > 1) {
    throw Error("the RIP model is not shared between ranks; use plain dvbench");
  }
  if (is_ensemble(spec) && executor_of(context).ranks() > 1) {
    throw Error("runs of many ‹seeds› are not shared between ranks; use plain dvbench");
  }
  if (is_ensemble(spec)) return run_ensemble(spec, context);
  return spec.kind == Kind::kScale ? run_scale(spec, context) : run_once(spec, context);
}

Result run_once(const Spec& spec, const Context& context) {
  Setup setup = prepare(spec, load_network(spec, context), context);
  Result& result = setup.result;
  if (spec.kind == Kind::kSweep) result.sweep = plan_sweep(spec, setup);
  const WantedRoutes routes(spec.wanted, result, context);
  if (result.model == Model::kRip) {
    simulate_rip(spec, setup, context);
  } else {
    simulate_rounds(spec, setup, context);
  }
  result.splits = phase_splits(setup.scenario);
  if (auto& sweep = result.sweep) {
    sweep->splits = failure_splits(setup.scenario, sweep->failures, context.control);
  }
  routes.collect(setup);
  if (spec.wanted.replay) result.replay = record_replay(setup);
  // The result may outlive the context.
  result.round_options.control = result.rip_options.control = nullptr;
  return std::move(result);
}

}  // namespace dvbench::study
