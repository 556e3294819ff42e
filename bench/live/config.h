#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "bench/live/address.h"
#include "engine/network.h"
#include "generators/topology.h"

namespace dvbench::live {

// The most routes that a router keeps, its own included.
inline constexpr RouterId kMaxRoutes = 10'000;
// RIP's own port, 520, is only for root.
inline constexpr std::uint16_t kDefaultPort = 5200;

// A router as others know it.
struct Identity {
  Address name = 0;   // its /32, which only names a route
  Endpoint endpoint;  // where it listens
};

struct Neighbour {
  Identity identity;
  Cost cost = 1;
};

struct RouterConfig {
  Identity self;
  std::vector<Neighbour> neighbours;  // by port
};

// The /32 of each router of a topology: its name where that is an address, and otherwise its number
// within 198.18.0.0/15, the range that is set aside for benchmarks.
class Directory {
 public:
  // Knows no names.
  Directory() = default;
  // The topology must outlive it. Throws Error if it is too large or two routers would share a /32.
  explicit Directory(const Topology& topology);

  Address address(RouterId router) const { return addresses_[router]; }
  std::optional<RouterId> router(Address address) const;
  // The router's name, or the address itself if no router has it.
  std::string name(Address address) const;

 private:
  const RouterNames* names_ = nullptr;
  std::vector<Address> addresses_;
  std::unordered_map<Address, RouterId> routers_;
};

// Router i listens on loopback at `first_port` + i. Without one it takes the topology's port or,
// failing that, counts from kDefaultPort. Throws Error if ports run out or two would be the same.
std::vector<Endpoint> endpoints_of(const Topology& topology,
                                   std::optional<std::uint16_t> first_port);

RouterConfig config_of(RouterId router, const Network& network, const Directory& directory,
                       const std::vector<Endpoint>& endpoints);

}  // namespace dvbench::live
