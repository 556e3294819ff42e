#pragma once

// ns-3's RIP on one of our networks, with its default timers. Its destinations are the links'
// subnets, numbered here as Network::links() lists them.

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/live_network.h"
#include "engine/policy.h"

namespace dvbench::peers {

inline constexpr Cost kNs3Infinity = 16;

// ns-3 has one simulator for the whole process, so only one of these may exist at a time.
class Ns3Rip {
 public:
  // Every link costs 1.
  Ns3Rip(const Network& network, Policy policy, double delay_seconds, std::uint64_t seed);
  ~Ns3Rip();

  // Takes both interfaces of each link up or down, as it is live or not.
  void follow(const LiveNetwork& live);
  void run_until(double seconds);
  // By subnet; kNs3Infinity where the router has no route.
  std::vector<Cost> metrics(RouterId router) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace dvbench::peers
