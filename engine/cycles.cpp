#include "engine/cycles.h"

#include <algorithm>

namespace dvbench {

std::vector<std::vector<RouterId>> cycles_of(std::span<const RouterId> next_hops) {
  std::vector<std::vector<RouterId>> cycles;
  std::vector<RouterId> reached_from(next_hops.size(), kNoRouter);
  for (RouterId start = 0; start < next_hops.size(); ++start) {
    RouterId router = start;
    for (; router != kNoRouter && reached_from[router] == kNoRouter; router = next_hops[router]) {
      reached_from[router] = start;
    }
    if (router == kNoRouter || reached_from[router] != start) continue;
    std::vector<RouterId>& cycle = cycles.emplace_back(1, router);
    while (next_hops[cycle.back()] != router) cycle.push_back(next_hops[cycle.back()]);
    std::rotate(cycle.begin(), std::min_element(cycle.begin(), cycle.end()), cycle.end());
  }
  std::sort(cycles.begin(), cycles.end());
  return cycles;
}

}  // namespace dvbench
