#include "bench/study/models/models.h"
#include "engine/error.h"
#include "engine/random.h"
#include "engine/rounds/simulate.h"

namespace dvbench::study {

Sweep plan_sweep(const Spec& spec, const Setup& setup) {
  const Network& network = setup.scenario.network();
  const std::vector<Event> all =
      spec.events.each == Each::kLink ? link_failures(network) : router_failures(network);
  if (all.empty()) throw Error("the network has no link to fail; try ‹each=router›");
  if (!spec.events.sample) return {each_alone(all), all.size()};
  Sweep sweep{.possible_failures = all.size()};
  Random random(seed_of(spec), Stream::kFailures);
  for (const auto index :
       random.sample(static_cast<std::uint32_t>(all.size()), *spec.events.sample)) {
    sweep.failures.push_back({{all[index]}});
  }
  return sweep;
}

}  // namespace dvbench::study
