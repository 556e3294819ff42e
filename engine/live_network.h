#pragma once

#include <cstdint>
#include <vector>

#include "engine/event.h"
#include "engine/network.h"
#include "engine/scenario.h"

namespace dvbench {

// The state of a network at one moment: what is up, and what each link costs.
// It refers to the network or scenario that it was made from, which must outlive it.
class LiveNetwork {
 public:
  // Everything is up.
  explicit LiveNetwork(const Network& network);
  // As at the cold start.
  explicit LiveNetwork(const Scenario& scenario);

  // Failing what is down, or restoring what is up, does nothing; nor do `send` and `lose`.
  void apply(const Event& event);
  void apply(const Phase& phase);
  // Puts what `phase` names back as it is in `earlier`, in time that depends on those alone.
  void revert(const Phase& phase, const LiveNetwork& earlier);

  const Network& network() const { return *network_; }
  bool router_up(RouterId router) const { return router_up_[router] != 0; }
  // Whether the link and both its routers are up.
  bool live(ArcId arc) const { return live_[arc] != 0; }
  // False until a set-cost adds the link, if the network began without it.
  bool exists(ArcId arc) const { return link_state_[arc] != LinkState::kAbsent; }
  Cost cost(ArcId arc) const { return cost_[arc]; }
  std::uint32_t live_links(RouterId router) const;

 private:
  enum class LinkState : std::uint8_t { kUp, kFailed, kAbsent };

  void set_link(ArcId arc, LinkState state);
  void set_router(RouterId router, bool up);

  const Network* network_;
  std::vector<std::uint8_t> router_up_;
  std::vector<LinkState> link_state_;
  std::vector<std::uint8_t> live_;
  std::vector<Cost> cost_;
};

// For each router, the number of routers in its connected part; 0 if it is down.
std::vector<RouterId> part_sizes(const LiveNetwork& live);

}  // namespace dvbench
