// Each router gets coordinates: its hop counts from a few landmarks at the rim of its part. The
// order is that of a k-d tree over them. On a grid its cells are diamonds, the shape of a wave.

#include "engine/rounds/schedule/wave_order.h"

#include <algorithm>
#include <array>
#include <bit>
#include <span>

namespace dvbench::rounds {
namespace {

constexpr std::size_t kLandmarks = 4;
constexpr std::size_t kSmallestCell = 16;
constexpr std::uint32_t kUnseen = ~0U;

struct Point {
  std::array<std::uint32_t, kLandmarks> hops;
  RouterId router;
};

// Fills in one coordinate for the part of `root`, and lists that part nearest first.
void count_hops(const LiveNetwork& live, RouterId root, std::size_t axis,
                std::vector<Point>& points, std::vector<RouterId>& part) {
  const Network& network = live.network();
  part.assign(1, root);
  points[root].hops[axis] = 0;
  for (std::size_t next = 0; next < part.size(); ++next) {
    const std::uint32_t further = points[part[next]].hops[axis] + 1;
    for (const ArcId arc : network.arcs(part[next])) {
      std::uint32_t& hops = points[network.neighbour(arc)].hops[axis];
      if (hops != kUnseen || !live.live(arc)) continue;
      hops = further;
      part.push_back(network.neighbour(arc));
    }
  }
}

// The router farthest from the landmarks so far. Among equals, one with few links is on the rim.
RouterId next_landmark(const Network& network, const std::vector<Point>& points,
                       const std::vector<RouterId>& part, std::size_t landmarks) {
  RouterId landmark = part.front();
  std::uint64_t best = 0;
  for (const RouterId router : part) {
    const auto& hops = points[router].hops;
    const std::uint64_t nearest = *std::min_element(hops.begin(), hops.begin() + landmarks);
    const std::uint64_t rank = nearest << 32 | ~network.arcs(router).size();
    if (rank <= best) continue;
    best = rank;
    landmark = router;
  }
  return landmark;
}

// But for one link at most, as in a ring of odd length.
bool is_bipartite(const LiveNetwork& live, const std::vector<Point>& points,
                  const std::vector<RouterId>& part) {
  unsigned arcs_within_a_side = 0;
  for (const RouterId router : part) {
    for (const ArcId arc : live.network().arcs(router)) {
      const Point& other = points[live.network().neighbour(arc)];
      if (!live.live(arc) || other.hops[0] != points[router].hops[0]) continue;
      if (++arcs_within_a_side > 2) return false;
    }
  }
  return true;
}

// The routers of a ring or a line, from one end to the other. Empty for any other network, and for
// one that dead links split.
std::vector<RouterId> along_chain(const LiveNetwork& live) {
  const Network& network = live.network();
  RouterId router = 0;
  for (RouterId each = network.routers(); each-- > 0;) {
    if (network.arcs(each).size() > 2) return {};
    if (network.arcs(each).size() < 2) router = each;
  }
  if (network.routers() < 3 || part_sizes(live).front() != network.routers()) return {};
  std::vector<RouterId> chain{router};
  for (ArcId arc = network.arcs(router).first; chain.size() < network.routers();) {
    const ArcId first = network.arcs(chain.emplace_back(network.neighbour(arc))).first;
    arc = network.reverse(arc) == first ? first + 1 : first;
  }
  return chain;
}

WaveOrder chain_order(const LiveNetwork& live, const std::vector<RouterId>& chain) {
  const RouterId routers = live.network().routers();
  WaveOrder order{.part_ends = {routers}, .is_chain = true};
  for (const std::size_t side : {0U, 1U}) {
    for (std::size_t position = side; position < routers; position += 2) {
      order.routers.push_back(chain[position]);
    }
  }
  const auto has_both_links = [&](RouterId router) { return live.live_links(router) == 2; };
  const bool is_ring = std::all_of(chain.begin(), chain.end(), has_both_links);
  order.most_hops = is_ring ? routers / 2 : routers - 1;
  return order;
}

std::size_t widest_axis(std::span<const Point> cell) {
  auto low = cell.front().hops;
  auto high = low;
  for (const Point& point : cell) {
    for (std::size_t axis = 0; axis < kLandmarks; ++axis) {
      low[axis] = std::min(low[axis], point.hops[axis]);
      high[axis] = std::max(high[axis], point.hops[axis]);
    }
  }
  for (std::size_t axis = 0; axis < kLandmarks; ++axis) high[axis] -= low[axis];
  return static_cast<std::size_t>(std::max_element(high.begin(), high.end()) - high.begin());
}

// Appends a cell to the order. Cuts fall on round positions of the order, as tiles' edges do.
void append_cell(std::span<Point> cell, std::vector<RouterId>& order) {
  if (cell.size() <= kSmallestCell) {
    const auto first = static_cast<std::ptrdiff_t>(order.size());
    for (const Point& point : cell) order.push_back(point.router);
    std::sort(order.begin() + first, order.end());
    return;
  }
  const std::size_t unit = std::min<std::size_t>(512, std::bit_floor(cell.size() - 1));
  const std::size_t middle = order.size() + cell.size() / 2;
  const std::size_t cut = (middle + unit / 2) / unit * unit - order.size();
  const std::size_t axis = widest_axis(cell);
  const auto key = [axis](const Point& point) {
    return std::uint64_t{point.hops[axis]} << 32 | point.router;
  };
  std::nth_element(cell.begin(), cell.begin() + static_cast<std::ptrdiff_t>(cut), cell.end(),
                   [&](const Point& a, const Point& b) { return key(a) < key(b); });
  append_cell(cell.first(cut), order);
  append_cell(cell.subspan(cut), order);
}

}  // namespace

WaveOrder wave_order(const LiveNetwork& live) {
  if (const std::vector<RouterId> chain = along_chain(live); !chain.empty())
    return chain_order(live, chain);
  const RouterId routers = live.network().routers();
  std::vector<Point> points(routers);
  for (RouterId router = 0; router < routers; ++router) {
    points[router].hops.fill(kUnseen);
    points[router].router = router;
  }
  WaveOrder order;
  order.routers.reserve(routers);
  std::vector<RouterId> part;
  std::vector<Point> cell;
  for (RouterId root = 0; root < routers; ++root) {
    if (points[root].hops[0] != kUnseen) continue;
    count_hops(live, root, 0, points, part);
    for (std::size_t axis = 1; axis < kLandmarks; ++axis) {
      count_hops(live, next_landmark(live.network(), points, part, axis), axis, points, part);
      order.most_hops = std::max(order.most_hops, points[part.back()].hops[axis]);
    }
    // In a bipartite part, news from one side reaches a router only in every other round. Tiles
    // from one side alone let it rest in between.
    const std::uint32_t sides = is_bipartite(live, points, part) ? 2 : 1;
    for (std::uint32_t side = 0; side < sides; ++side) {
      cell.clear();
      for (const RouterId router : part) {
        if ((points[router].hops[0] & (sides - 1)) == side) cell.push_back(points[router]);
      }
      append_cell(cell, order.routers);
    }
    order.part_ends.push_back(static_cast<std::uint32_t>(order.routers.size()));
  }
  return order;
}

}  // namespace dvbench::rounds
