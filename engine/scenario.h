#pragma once

#include <cstddef>
#include <memory>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "engine/event.h"
#include "engine/network.h"

namespace dvbench {

// A network and what happens to it: the input of either model. It never changes, and its copies
// share their data, so a copy costs nothing.
class Scenario {
 public:
  // `later_phases` follow the cold start. Throws Error if the network has no router, or if an
  // event names an unknown router or link or a bad cost.
  explicit Scenario(Network network, std::vector<Phase> later_phases = {});

  // Every link that ever exists, so that arcs keep their numbers from phase to phase.
  const Network& network() const { return *network_; }
  // One arc of each link that is absent until a set-cost adds it.
  const std::vector<ArcId>& added_arcs() const { return *added_arcs_; }
  // Phase 0 is the cold start and has no events.
  const std::vector<Phase>& phases() const { return *phases_; }

  // These throw Error as the constructor does. The first is the same scenario, made ready for any
  // one of `failures` to follow its last phase: the links that they would add exist, as absent.
  Scenario ready_for(std::span<const Phase> failures) const;
  Scenario followed_by(const Phase& phase) const;

 private:
  void add_absent_links(const std::set<std::pair<RouterId, RouterId>>& added);

  std::shared_ptr<const Network> network_;
  std::shared_ptr<const std::vector<ArcId>> added_arcs_;
  std::shared_ptr<const std::vector<Phase>> phases_;
};

}  // namespace dvbench
