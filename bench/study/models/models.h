#pragma once

// The steps of run() that depend on the model or on the kind of study.

#include <algorithm>

#include "bench/study/setup.h"
#include "engine/rip/results.h"

namespace dvbench::study {

// The failures of a sweep, with no rows yet.
Sweep plan_sweep(const Spec& spec, const Setup& setup);

// Each fills in the result's infinity, its runs or its sweep's rows, its performance and any
// verification. That is a second simulation, so that the first one's time is not touched.
void simulate_rounds(const Spec& spec, Setup& setup, const Context& context);
void simulate_rip(const Spec& spec, Setup& setup, const Context& context);

// Takes what the RIP model gave into a result.
void take_rip_runs(const rip::Result& simulated, Result& result);

// From the phases of the RIP model or of real routers, of which only the last can be unsettled.
template <typename Timed>
Trial trial_of(const std::vector<Timed>& phases) {
  Trial trial;
  for (const Timed& phase : phases) trial.phases.push_back(record_of(phase));
  if (phases.empty() || phases.back().ending == Ending::kUnsettled) {
    trial.given_up = std::max<std::size_t>(phases.size(), 1) - 1;
  }
  return trial;
}

// A run, a comparison or a sweep with one seed, whose spec has passed check().
Result run_once(const Spec& spec, const Context& context);

// A run for each family, size and seed.
Result run_ensemble(const Spec& spec, const Context& context);

// A cold start for each family and size. It ends early at one that does not converge.
Result run_scale(const Spec& spec, const Context& context);

}  // namespace dvbench::study
