#include "bench/study/routes/trace.h"

#include <fmt/core.h>

#include "bench/study/models/models.h"
#include "bench/study/spec/forms.h"
#include "engine/infinity.h"
#include "generators/wording.h"

namespace dvbench::study {
namespace {

Setup checked_setup(const Spec& spec, const Context& context) {
  check(spec);
  return prepare(spec, load_network(spec, context), context);
}

std::optional<RouterId> traced_destination(const Spec& spec, const Result& result) {
  // Past this, one round's tables fill thousands of lines.
  constexpr RouterId kMostRoutersInFull = 64;
  if (const auto& name = spec.wanted.destination) {
    return named_router(result.names, *name, "destination");
  }
  if (result.network.routers <= kMostRoutersInFull) return std::nullopt;
  throw Error(
      fmt::format("a full trace is for up to {} routers, and this network has {}; "
                  "follow one with ‹destination›, such as ‹destination› {}",
                  kMostRoutersInFull, grouped(result.network.routers), cite(result.names.name(0))));
}

// Returns whether the phase ended.
bool trace_phase(Stepper& stepper, std::uint32_t max_rounds, RoundTracer& tracer,
                 const std::function<bool()>& wanted) {
  std::uint64_t last_change = 0;
  bool busy = true;
  while (busy && stepper.round() <= max_rounds && wanted()) {
    tracer.before_round(stepper);
    busy = stepper.step();
    const std::vector<RouteChange> changes = stepper.changes();
    if (!changes.empty()) last_change = stepper.round();
    tracer.after_round(stepper, changes);
  }
  tracer.end_phase(last_change, !busy);
  return !busy;
}

std::vector<RouterId> loop_closed_by(const rip::RouteChange& change, const rip::Routes& routes) {
  if (!change.closes_loop) return {};
  std::vector<RouterId> loop{change.router};
  for (RouterId router = change.after.next_hop; router != change.router;
       router = routes.next_hop(router, change.destination)) {
    loop.push_back(router);
  }
  return loop;
}

}  // namespace

Trace::Trace(const Spec& spec, const Context& context)
    : setup_(checked_setup(spec, context)), destination_(traced_destination(spec, setup_.result)) {
  Result& result = setup_.result;
  if (result.model == Model::kRip) rip::check(setup_.scenario, result.rip_options);
  result.infinity = spec.infinity ? *spec.infinity : auto_infinity(setup_.scenario);
}

void Trace::follow(RoundTracer& tracer, const std::function<bool()>& wanted) {
  Result& result = setup_.result;
  RunOptions options = result.round_options;
  options.infinity = result.infinity;
  if (destination_) options.destinations = {*destination_};
  for (const Policy policy : result.policies) {
    options.policies = {policy};
    Stepper stepper(setup_.scenario, options);
    Trial trial;
    do {
      tracer.start_phase(stepper, policy);
      if (!trace_phase(stepper, options.max_rounds, tracer, wanted))
        trial.given_up = stepper.phase();
    } while (!trial.given_up && stepper.next_phase());
    result.runs.push_back({policy, {trial}});
  }
  tracer.finish();
}

void Trace::follow(RipTracer& tracer) {
  rip::Options options = setup_.result.rip_options;
  options.infinity = setup_.result.infinity;
  options.threads = 1;
  std::optional<Event> step;
  // Nothing happens in a stepped cold start.
  const auto shown = [&](const rip::PhaseId& id) { return !options.stepped || id.phase > 0; };
  rip::Hooks hooks;
  hooks.before_phase = [&](const rip::PhaseId& id) {
    if (shown(id)) tracer.start_phase(options.policies[id.run], id.phase);
  };
  hooks.before_event = [&](const rip::PhaseId&, const Event& event) {
    if (options.stepped) tracer.step(step.emplace(event));
  };
  hooks.on_change = [&](const rip::PhaseId& id, const rip::RouteChange& change,
                        const rip::Routes& routes) {
    if (destination_ && change.destination != *destination_) return;
    tracer.change(
        {options.policies[id.run], id.phase, change, step, loop_closed_by(change, routes)});
  };
  hooks.after_phase = [&](const rip::PhaseId& id, const rip::PhaseFigures& figures,
                          const rip::Routes& routes) {
    if (shown(id)) tracer.end_phase(figures, routes);
  };
  take_rip_runs(rip::simulate(setup_.scenario, options, hooks), setup_.result);
  tracer.finish();
}

}  // namespace dvbench::study
