#include "bench/study/routes/round_walk.h"

#include <fmt/core.h>

#include <algorithm>

#include "bench/study/spec/forms.h"
#include "engine/infinity.h"
#include "generators/wording.h"

namespace dvbench::study {

RoundWalk::RoundWalk(const Spec& spec, const Context& context)
    : setup_([&] {
        if (model_of(spec) != Model::kRounds) {
          throw Error("only the round model goes by rounds; leave out ‹model=rip›");
        }
        check(spec);
        return prepare(spec, load_network(spec, context), context);
      }()) {
  Result& result = setup_.result;
  if (const auto& name = spec.wanted.destination) {
    result.round_options.destinations = {named_router(result.names, *name, "destination")};
  }
  result.infinity =
      spec.infinity ? *spec.infinity : auto_infinity(setup_.scenario, context.control);
  result.round_options.control = result.rip_options.control = nullptr;
  start_run();
}

void RoundWalk::start_run() {
  RunOptions options = setup_.result.round_options;
  options.infinity = setup_.result.infinity;
  options.policies = {policy()};
  stepper_.emplace(setup_.scenario, options);
}

const Stepper& RoundWalk::stepper() const {
  if (!stepper_) throw Error(fmt::format("{} could not be started", name_of(policy())));
  return *stepper_;
}

bool RoundWalk::advance() {
  while (!ended_ && stepper_) {
    if (stepper_->step()) {
      const std::uint32_t limit = setup_.result.round_options.max_rounds;
      if (stepper_->round() <= limit) return true;
      ended_ = true;
      throw Error(fmt::format("phase {} did not converge within {} rounds; raise ‹max_rounds›",
                              stepper_->phase(), limit));
    }
    if (stepper_->next_phase()) continue;
    ended_ = run_ + 1 == setup_.result.policies.size();
    if (ended_) break;
    ++run_;
    start_run();
  }
  return false;
}

RouteState RoundWalk::state(const std::string& router, const std::string& destination) const {
  const RouterNames& names = setup_.result.names;
  const RouterId toward = named_router(names, destination, "destination");
  if (!std::ranges::binary_search(stepper().destinations(), toward)) {
    throw Error(
        fmt::format("‹destination›: {} is not the one that is followed", cite(destination)));
  }
  return stepper().state(named_router(names, router, "router"), toward);
}

TableArrays RoundWalk::tables() const {
  const Stepper& now = stepper();
  TableArrays tables(setup_.result.network.routers, now.destinations(), now.infinity(),
                     setup_.result.round_options.max_memory.value_or(UINT64_MAX));
  for (std::size_t column = 0; column < tables.destinations().size(); ++column) {
    for (RouterId router = 0; router < tables.routers(); ++router) {
      tables.set(router, column, now.route(router, tables.destinations()[column]));
    }
  }
  return tables;
}

}  // namespace dvbench::study
