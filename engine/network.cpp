#include "engine/network.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "engine/error.h"

namespace dvbench {
namespace {

void check_link(const Link& link, RouterId routers) {
  if (link.a >= routers || link.b >= routers) {
    throw Error(fmt::format("link {} {} names a router that is not among the {} of the network",
                            link.a, link.b, routers));
  }
  if (link.a == link.b) throw Error(fmt::format("router {} cannot be linked to itself", link.a));
  for (const Cost cost : {link.cost_ab, link.cost_ba}) {
    if (cost < 1 || cost > kMaxCost) {
      throw Error(fmt::format("link {} {} costs {}; a cost must be from 1 to {}", link.a, link.b,
                              cost, kMaxCost));
    }
  }
}

}  // namespace

Network::Network(RouterId routers, std::span<const Link> links) {
  if (routers > kMaxRouters || links.size() > kMaxLinks) {
    throw Error(fmt::format("a network can have at most {} routers and {} links, not {} and {}",
                            kMaxRouters, kMaxLinks, routers, links.size()));
  }
  first_arc_.assign(std::size_t{routers} + 1, 0);
  for (const Link& link : links) {
    check_link(link, routers);
    ++first_arc_[link.a + 1];
    ++first_arc_[link.b + 1];
  }
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());

  // Two counting passes sort the arcs in linear time: first by neighbour, then by owner.
  struct Incoming {
    RouterId owner;
    Cost cost;
  };
  std::vector<Incoming> incoming(arc_count());
  std::vector<ArcId> cursor = first_arc_;
  for (const Link& link : links) {
    incoming[cursor[link.b]++] = {link.a, link.cost_ab};
    incoming[cursor[link.a]++] = {link.b, link.cost_ba};
  }
  neighbour_.resize(arc_count());
  cost_.resize(arc_count());
  cursor = first_arc_;
  for (RouterId router = 0; router < routers; ++router) {
    for (const ArcId slot : arcs(router)) {
      const auto [from, arc_cost] = incoming[slot];
      const ArcId arc = cursor[from]++;
      if (arc > first_arc_[from] && neighbour_[arc - 1] == router) {
        throw Error(fmt::format("link {} {} is given twice", router, from));
      }
      neighbour_[arc] = router;
      cost_[arc] = arc_cost;
    }
  }
  reverse_.resize(arc_count());
  cursor = first_arc_;
  for (ArcId arc = 0; arc < arc_count(); ++arc) reverse_[arc] = cursor[neighbour_[arc]]++;
}

std::optional<ArcId> Network::find_arc(RouterId from, RouterId to) const {
  if (from >= routers()) return std::nullopt;
  const auto last = neighbour_.begin() + first_arc_[from + 1];
  const auto found = std::lower_bound(neighbour_.begin() + first_arc_[from], last, to);
  if (found == last || *found != to) return std::nullopt;
  return static_cast<ArcId>(found - neighbour_.begin());
}

std::vector<Link> Network::links() const {
  std::vector<Link> all;
  all.reserve(link_count());
  for (RouterId router = 0; router < routers(); ++router) {
    for (const ArcId arc : arcs(router)) {
      if (router < neighbour(arc)) {
        all.push_back({router, neighbour(arc), cost(arc), cost(reverse(arc))});
      }
    }
  }
  return all;
}

}  // namespace dvbench
