#pragma once

#include <set>
#include <utility>
#include <vector>

#include "engine/random.h"
#include "engine/rip/rip.h"

namespace dvbench::rip {

// A tree and as many links again, with costs that differ by direction, and every kind of event.
inline Scenario random_scenario(RouterId routers, std::uint64_t seed, Cost dearest = 3) {
  using enum EventKind;
  Random random(seed, Stream::kLinks);
  const auto below = [&](std::size_t bound) { return static_cast<RouterId>(random.below(bound)); };
  std::set<std::pair<RouterId, RouterId>> pairs;
  for (RouterId router = 1; router < routers; ++router) pairs.emplace(below(router), router);
  while (pairs.size() < 2 * routers) {
    const RouterId higher = 1 + below(routers - 1);
    pairs.emplace(below(higher), higher);
  }
  std::vector<Link> links;
  links.reserve(pairs.size());
  for (const auto& [a, b] : pairs) links.push_back({a, b, 1 + below(dearest), 1 + below(dearest)});
  const Link failed = links[below(links.size())];
  const Link repriced = links[below(links.size())];
  const RouterId router = below(routers);
  return Scenario(Network(routers, links),
                  {{{{kFailLink, failed.a, failed.b}}},
                   {{{kFailRouter, router}}},
                   {{{kSetCost, repriced.a, repriced.b, 5}, {kSetCost, 0, routers - 1, 1}}},
                   {{{kSetOneWayCost, repriced.b, repriced.a, 1}}},
                   {{{kRestoreRouter, router}, {kRestoreLink, failed.a, failed.b}}}});
}

inline Network line_of(RouterId routers) {
  std::vector<Link> links;
  for (RouterId router = 1; router < routers; ++router) links.push_back({router - 1, router});
  return {routers, links};
}

inline std::vector<PhaseFigures> phases_of(const Scenario& scenario, const Options& options,
                                           const Hooks& hooks = {}) {
  return simulate(scenario, options, hooks).runs.at(0).trials.at(0).phases;
}

}  // namespace dvbench::rip
