#include "engine/rip/verify.h"

#include <fmt/core.h>

#include <mutex>

#include "engine/rip/sweep.h"

namespace dvbench::rip {
namespace {

// Simulations call it from their own threads.
class Verifier {
 public:
  explicit Verifier(const Options& options) : options_(options) {}

  void compare(const PhaseId& id, const std::string& phase_name, const Routes& routes) {
    const RouterId routers = routes.network().routers();
    for (RouterId destination = 0; destination < routers; ++destination) {
      throw_if_stopped(options_.control);
      const std::optional<std::string> fault = find_wrong_route(
          routes.live(), destination, routes.toward(destination), routes.infinity(), Ties::kKeep);
      const std::lock_guard lock(mutex_);
      verification_.routes += routers;
      if (!fault || verification_.fault) continue;
      verification_.fault =
          fmt::format("under {}, seed {}, {}: {}", name_of(options_.policies[id.run]),
                      options_.seed + id.trial, phase_name, *fault);
    }
  }

  const Verification& verification() const { return verification_; }

 private:
  const Options& options_;
  std::mutex mutex_;
  Verification verification_;
};

}  // namespace

Verification verify(const Scenario& scenario, const Options& options) {
  Verifier verifier(options);
  const auto compare = [&](const PhaseId& id, const Routes& routes) {
    verifier.compare(id, fmt::format("phase {}", id.phase), routes);
  };
  simulate(scenario, options, {.on_settling = compare});
  return verifier.verification();
}

Verification verify(const Scenario& scenario, const std::vector<Phase>& failures,
                    const Options& options) {
  Verifier verifier(options);
  const auto compare = [&](const PhaseId& id, const Routes& routes) {
    if (id.phase < scenario.phases().size()) return;
    verifier.compare(id, fmt::format("failure {}", id.failure + 1), routes);
  };
  sweep(scenario, failures, options, {.on_settling = compare});
  return verifier.verification();
}

}  // namespace dvbench::rip
