#include "generators/families/random.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "engine/error.h"
#include "engine/random.h"

namespace dvbench::families {
namespace {

using Pair = std::pair<RouterId, RouterId>;  // the lower number first

std::uint64_t all_pairs(RouterId routers) { return std::uint64_t{routers} * (routers - 1) / 2; }

RouterId router_below(Random& random, RouterId bound) {
  return static_cast<RouterId>(random.below(bound));
}

// A spanning tree and then further links, each pair chosen in proportion to `chance(a, b)`, which
// is at most 1 and never tiny.
template <typename Chance>
class LinkDrawer {
 public:
  LinkDrawer(RouterId routers, Random& random, Chance chance)
      : routers_(routers), random_(random), chance_(chance) {}

  Network draw(std::uint64_t count) {
    pairs_.reserve(count);
    draw_tree();
    4 * count > all_pairs(routers_) ? rank_all_pairs(count) : draw_pairs(count);
    std::vector<Link> links;
    links.reserve(count);
    for (const auto& [a, b] : pairs_) links.push_back({a, b});
    return {routers_, links};
  }

 private:
  bool accepts(RouterId a, RouterId b) {
    const double chance = chance_(a, b);
    return a != b && (chance == 1 || random_.fraction() < chance);
  }

  // Routers join in a random order, so that low numbers are not better connected.
  void draw_tree() {
    std::vector<RouterId> order(routers_);
    std::iota(order.begin(), order.end(), 0);
    for (RouterId joined = 0; joined < routers_; ++joined) {
      std::swap(order[joined], order[joined + router_below(random_, routers_ - joined)]);
      if (joined == 0) continue;
      RouterId parent = order[router_below(random_, joined)];
      while (!accepts(order[joined], parent)) parent = order[router_below(random_, joined)];
      pairs_.emplace_back(std::minmax(order[joined], parent));
    }
    std::sort(pairs_.begin(), pairs_.end());
  }

  void draw_pairs(std::uint64_t count) {
    while (pairs_.size() < count) {
      const auto sorted = static_cast<std::ptrdiff_t>(pairs_.size());
      while (pairs_.size() < count) {
        const RouterId a = router_below(random_, routers_);
        const RouterId b = router_below(random_, routers_);
        if (accepts(a, b)) pairs_.emplace_back(std::minmax(a, b));
      }
      std::sort(pairs_.begin() + sorted, pairs_.end());
      std::inplace_merge(pairs_.begin(), pairs_.begin() + sorted, pairs_.end());
      pairs_.erase(std::unique(pairs_.begin(), pairs_.end()), pairs_.end());
    }
  }

  // In a dense network most draws would repeat a link. Each pair gets the time at which it would
  // first have been drawn, and the earliest are taken.
  void rank_all_pairs(std::uint64_t count) {
    std::vector<std::pair<double, Pair>> ranked;
    for (RouterId a = 0; a < routers_; ++a) {
      for (RouterId b = a + 1; b < routers_; ++b) {
        if (std::binary_search(pairs_.begin(), pairs_.end(), Pair{a, b})) continue;
        ranked.emplace_back(-std::log1p(-random_.fraction()) / chance_(a, b), Pair{a, b});
      }
    }
    const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(count - pairs_.size());
    std::nth_element(ranked.begin(), end, ranked.end());
    for (auto entry = ranked.begin(); entry != end; ++entry) pairs_.push_back(entry->second);
  }

  RouterId routers_;
  Random& random_;
  Chance chance_;
  std::vector<Pair> pairs_;
};

Topology uniform(const Recipe& recipe, std::uint64_t links) {
  Random random(recipe.seed, Stream::kLinks);
  return {LinkDrawer(recipe.routers, random, [](RouterId, RouterId) { return 1.0; }).draw(links)};
}

}  // namespace

std::uint64_t links_for_degree(const Recipe& recipe) {
  // The slack keeps a degree such as 2.3, which a double falls short of, from losing a link.
  const double links = std::floor(recipe.routers * recipe.degree / 2 * (1 + 1e-12));
  if (!(links >= recipe.routers - 1)) {
    throw Error(fmt::format("‹degree={}› gives too few links to connect {} routers; use 2 or more",
                            recipe.degree, recipe.routers));
  }
  if (links > static_cast<double>(all_pairs(recipe.routers))) {
    throw Error(fmt::format(
        "a degree of {} is impossible with {} routers; use ‹degree={}› or less, or more ‹nodes›",
        recipe.degree, recipe.routers, recipe.routers - 1));
  }
  return static_cast<std::uint64_t>(links);
}

Topology tree(const Recipe& recipe) { return uniform(recipe, recipe.routers - 1); }

Topology random(const Recipe& recipe) { return uniform(recipe, links_for_degree(recipe)); }

Topology waxman(const Recipe& recipe) {
  // The chance of a link falls by a factor of e over this share of the square's diagonal.
  constexpr double kReach = 0.15 * std::numbers::sqrt2;
  Random random(recipe.seed, Stream::kLinks);
  std::vector<Position> at(recipe.routers);
  for (Position& position : at) position = {random.fraction(), random.fraction()};
  const auto chance = [&](RouterId a, RouterId b) {
    const double x = at[a].x - at[b].x;
    const double y = at[a].y - at[b].y;
    return std::exp(-std::sqrt(x * x + y * y) / kReach);
  };
  Topology topology{LinkDrawer(recipe.routers, random, chance).draw(links_for_degree(recipe))};
  topology.positions.assign(at.begin(), at.end());
  return topology;
}

// Barabási-Albert. Each router joins earlier ones in proportion to their degree, and takes an even
// share of the links that are left, or as many as it can.
Topology scale_free(const Recipe& recipe) {
  const std::uint64_t count = links_for_degree(recipe);
  Random random(recipe.seed, Stream::kLinks);
  std::vector<Link> links;
  links.reserve(count);
  std::vector<RouterId> joined_by(recipe.routers, 0);
  for (RouterId router = 1; router < recipe.routers; ++router) {
    const std::uint64_t before = links.size();
    const std::uint64_t to_come = recipe.routers - router;
    const std::uint64_t share = (count - before + to_come - 1) / to_come;
    if (share >= router) {
      for (RouterId other = 0; other < router; ++other) links.push_back({other, router});
      continue;
    }
    while (links.size() < before + share) {
      const std::uint64_t end = random.below(2 * before);
      const RouterId other = end % 2 == 0 ? links[end / 2].a : links[end / 2].b;
      if (std::exchange(joined_by[other], router) != router) links.push_back({other, router});
    }
  }
  return {Network(recipe.routers, links)};
}

}  // namespace dvbench::families
