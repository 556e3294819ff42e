#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "engine/policy.h"
#include "engine/route.h"

namespace dvbench {

namespace rounds {
class LaneTile;
}

// Every router's routes to a few destinations, as a phase left them. Valid only during the visit.
class TileTables {
 public:
  TileTables(const rounds::LaneTile& tile, Policy policy, std::size_t phase);

  Policy policy() const { return policy_; }
  std::size_t phase() const { return phase_; }
  Cost infinity() const;
  // In no particular order.
  const std::vector<RouterId>& destinations() const { return destinations_; }
  // The route to destinations()[column].
  Route route(RouterId router, std::size_t column) const;

 private:
  const rounds::LaneTile& tile_;
  Policy policy_;
  std::size_t phase_;
  std::vector<RouterId> destinations_;
};

// Called once for each tile, policy and finished phase, from several threads at once.
using TableVisitor = std::function<void(const TileTables&)>;

}  // namespace dvbench
