#include "engine/rip/verify.h"

#include <fmt/core.h>

#include <mutex>

#include "engine/rip/rip.h"

namespace dvbench::rip {

Verification verify(const Scenario& scenario, const Options& options) {
  Verification verification;
  std::mutex mutex;
  const auto compare = [&](const Place& place, const Routes& routes) {
    const RouterId routers = routes.network().routers();
    for (RouterId destination = 0; destination < routers; ++destination) {
      throw_if_stopped(options.control);
      const std::optional<std::string> fault = find_wrong_route(
          routes.live(), destination, routes.toward(destination), routes.infinity(), Ties::kKeep);
      const std::lock_guard lock(mutex);
      verification.routes += routers;
      if (!fault || verification.fault) continue;
      verification.fault =
          fmt::format("under {}, seed {}, phase {}: {}", name_of(options.policies[place.run]),
                      options.seed + place.trial, place.phase, *fault);
    }
  };
  simulate(scenario, options, {.on_settling = compare});
  return verification;
}

}  // namespace dvbench::rip
