#include "bench/live/config.h"

#include <fmt/core.h>

#include "engine/error.h"

namespace dvbench::live {

Directory::Directory(const Topology& topology) : names_(&topology.names) {
  constexpr Address kBenchmarkNet = 0xc6120000;
  const RouterId routers = topology.network.routers();
  if (routers > kMaxRoutes) {
    throw Error(fmt::format(
        "a real router keeps at most {} routes, and the network has {} routers; simulate it with "
        "`dvbench run`",
        kMaxRoutes, routers));
  }
  for (RouterId router = 0; router < routers; ++router) {
    addresses_.push_back(parse_address(names_->name(router)).value_or(kBenchmarkNet + router));
    const auto [holder, is_new] = routers_.emplace(addresses_.back(), router);
    if (!is_new) {
      throw Error(fmt::format("routers {} and {} would both be {}; rename one of them",
                              names_->name(holder->second), names_->name(router),
                              to_text(addresses_.back())));
    }
  }
}

std::optional<RouterId> Directory::router(Address address) const {
  const auto found = routers_.find(address);
  return found == routers_.end() ? std::nullopt : std::optional(found->second);
}

std::string Directory::name(Address address) const {
  const std::optional<RouterId> found = router(address);
  return found ? names_->name(*found) : to_text(address);
}

std::vector<Endpoint> endpoints_of(const Topology& topology,
                                   std::optional<std::uint16_t> first_port) {
  const RouterId routers = topology.network.routers();
  std::vector<Endpoint> endpoints;
  std::unordered_map<std::uint32_t, RouterId> holders;
  for (RouterId router = 0; router < routers; ++router) {
    std::uint32_t port = first_port.value_or(kDefaultPort) + router;
    if (!first_port && !topology.ports.empty() && topology.ports[router]) {
      port = *topology.ports[router];
    }
    if (port > UINT16_MAX) {
      throw Error(fmt::format("{} routers need ports past 65535; give a ‹port› of at most {}",
                              routers, UINT16_MAX + 1 - routers));
    }
    if (const auto [holder, is_new] = holders.emplace(port, router); !is_new) {
      throw Error(fmt::format(
          "routers {} and {} would both listen on port {}; give ‹port› to number them afresh",
          topology.names.name(holder->second), topology.names.name(router), port));
    }
    endpoints.push_back({kLoopback, static_cast<std::uint16_t>(port)});
  }
  return endpoints;
}

RouterConfig config_of(RouterId router, const Network& network, const Directory& directory,
                       const std::vector<Endpoint>& endpoints) {
  RouterConfig config{.self = {directory.address(router), endpoints[router]}};
  for (const ArcId arc : network.arcs(router)) {
    const RouterId neighbour = network.neighbour(arc);
    config.neighbours.push_back(
        {{directory.address(neighbour), endpoints[neighbour]}, network.cost(arc)});
  }
  return config;
}

}  // namespace dvbench::live
