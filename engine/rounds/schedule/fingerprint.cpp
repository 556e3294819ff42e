#include "engine/rounds/schedule/fingerprint.h"

#include <algorithm>

namespace dvbench::rounds {
namespace {

// FNV-1a, 64 bits, over each number's eight bytes from the lowest.
class Hash {
 public:
  template <typename... Numbers>
  void add(Numbers... numbers) {
    (add_one(static_cast<std::uint64_t>(numbers)), ...);
  }

  void add_events(const std::vector<Event>& events) {
    add(events.size());
    for (const Event& event : events) add(event.kind, event.a, event.b, event.cost);
  }

  // Failures of one event each hash as a plain list of events.
  void add_failures(const std::vector<Phase>& failures) {
    std::vector<Event> all;
    for (const Phase& failure : failures) {
      all.insert(all.end(), failure.events.begin(), failure.events.end());
    }
    add_events(all);
    if (all.size() == failures.size()) return;
    for (const Phase& failure : failures) add(failure.events.size());
  }

  std::uint64_t value() const { return value_; }

 private:
  void add_one(std::uint64_t number) {
    for (unsigned shift = 0; shift < 64; shift += 8) {
      value_ = (value_ ^ (number >> shift & 0xff)) * 0x100000001b3;
    }
  }

  std::uint64_t value_ = 0xcbf29ce484222325;
};

}  // namespace

std::uint64_t fingerprint_of(const Plan& plan) {
  Hash hash;
  const Network& network = plan.scenario.network();
  hash.add(network.routers(), network.arc_count(), plan.scenario.added_arcs().size());
  for (RouterId router = 0; router < network.routers(); ++router) {
    for (const ArcId arc : network.arcs(router)) {
      hash.add(router, network.neighbour(arc), network.cost(arc));
    }
  }
  for (const ArcId arc : plan.scenario.added_arcs()) hash.add(arc);
  hash.add(plan.is_sweep(), plan.scenario.phases().size());
  for (const Phase& phase : plan.scenario.phases()) hash.add_events(phase.events);
  if (plan.is_sweep()) hash.add_failures(*plan.failures);

  const RunOptions& options = plan.options;
  hash.add(plan.rules.infinity, options.ties, options.timeout_rounds, options.max_rounds,
           options.by_destination, options.policies.size());
  for (const Policy policy : options.policies) hash.add(policy);
  std::vector<RouterId> destinations;
  for (const Place place : plan.destinations) destinations.push_back(plan.layout.router_at[place]);
  std::sort(destinations.begin(), destinations.end());
  for (const RouterId destination : destinations) hash.add(destination);
  return hash.value();
}

}  // namespace dvbench::rounds
