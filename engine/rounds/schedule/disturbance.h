#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/rounds/schedule/layout.h"
#include "engine/scenario.h"

namespace dvbench::rounds {

// The net effect of a phase's events, in the layout's numbers.
struct Disturbance {
  struct ArcChange {
    Place owner;
    ArcId arc;
    Cost cost;  // 0 if the link is no longer live

    void apply(std::vector<Cost>& link_costs, std::span<std::uint32_t> live_links) const {
      live_links[owner] += cost != 0 ? 1U : 0U;
      live_links[owner] -= link_costs[arc] != 0 ? 1U : 0U;
      link_costs[arc] = cost;
    }
  };

  std::vector<ArcChange> arcs;
  std::vector<Place> failed_routers;
  std::vector<Place> restored_routers;
};

// One for each phase of the scenario; that of the cold start is empty.
std::vector<Disturbance> disturbances_of(const Scenario& scenario, const Layout& layout);

// One for each of `failures`, each applied alone after the scenario's last phase.
std::vector<Disturbance> disturbances_after(const Scenario& scenario,
                                            std::span<const Phase> failures, const Layout& layout);

}  // namespace dvbench::rounds
