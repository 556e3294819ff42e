#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "engine/rip/routes.h"

namespace dvbench::rip {

// Tells whether every cost is the shortest and every next hop is on a shortest live path.
//
// Link costs are positive, so that holds exactly when every route equals its next hop's offer and
// no neighbour offers less. Those conditions are local and need no table of shortest paths. One
// route that breaks them proves the answer no, so tables are searched only when it is mended, and
// only those that changed, or whose neighbours' did, since they were last found right.
class Settling {
 public:
  explicit Settling(const Routes& routes);

  void network_changed();
  void table_changed(RouterId router);
  bool tables_right();

 private:
  struct Fault {
    RouterId router;
    RouterId destination;
  };

  void doubt(RouterId router);
  unsigned wrong_lanes(RouterId router, std::uint32_t index) const;
  std::optional<Fault> find_fault(RouterId router) const;

  Routes routes_;
  std::deque<RouterId> doubted_;  // the fault, if there is one, is at the first
  std::vector<std::uint8_t> is_doubted_;
  std::optional<Fault> fault_;
  bool fault_may_be_mended_ = false;
};

}  // namespace dvbench::rip
