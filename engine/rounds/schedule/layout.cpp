#include "engine/rounds/schedule/layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/error.h"

namespace dvbench::rounds {
namespace {

constexpr Place kWindow = 1024;

// With routers of equal degree side by side, the processor predicts where each loop over a
// router's links ends. Sorting within a window keeps the locality of the order.
std::vector<RouterId> group_by_degree(const Network& network, std::vector<RouterId> order) {
  const auto fewer_links = [&](RouterId a, RouterId b) {
    return network.arcs(a).size() < network.arcs(b).size();
  };
  for (auto first = order.begin(); first != order.end();) {
    const auto last = first + std::min<std::ptrdiff_t>(kWindow, order.end() - first);
    std::stable_sort(first, last, fewer_links);
    first = last;
  }
  return order;
}

Cost common_cost(const std::vector<Cost>& costs) {
  Cost common = 0;
  for (const Cost cost : costs) {
    if (common == 0) common = cost;
    if (cost != 0 && cost != common) return 0;
  }
  return std::max<Cost>(common, 1);
}

void describe_blocks(Layout& layout) {
  std::vector<std::uint64_t> neighbours_in(layout.blocks());
  layout.first_adjacent.push_back(0);
  for (std::uint32_t block = 0; block < layout.blocks(); ++block) {
    const Place first = block * kBlockSize;
    std::uint32_t degree = layout.live_links[first];
    for (Place place = first; place < std::min(layout.places(), first + kBlockSize); ++place) {
      if (layout.live_links[place] != degree || layout.arcs(place).size() != degree) degree = 0;
      for (const ArcId arc : layout.arcs(place)) {
        const Place other = layout.neighbour[arc];
        if (neighbours_in[other / kBlockSize] == 0)
          layout.adjacent_blocks.push_back(other / kBlockSize);
        neighbours_in[other / kBlockSize] |= std::uint64_t{1} << other % kBlockSize;
      }
    }
    layout.block_degree.push_back(degree);
    const std::size_t end = layout.adjacent_blocks.size();
    const bool scattered = end > layout.arc_count() / 8;
    for (std::size_t index = layout.first_adjacent.back(); index < end; ++index) {
      const std::uint64_t places = std::exchange(neighbours_in[layout.adjacent_blocks[index]], 0);
      if (!scattered) layout.adjacent_places.push_back(places);
    }
    if (scattered) layout.adjacent_places = {};
    layout.first_adjacent.push_back(static_cast<std::uint32_t>(end));
  }
}

}  // namespace

Layout::Layout(const LiveNetwork& live)
    : wave(wave_order(live)),
      router_at(wave.is_chain ? wave.routers : group_by_degree(live.network(), wave.routers)),
      place_of(places()),
      live_links(places()),
      first_arc(places() + 1),
      neighbour(live.network().arc_count() + kArcsAhead),
      neighbour_number(live.network().arc_count()),
      reverse(neighbour_number.size()),
      cost(neighbour_number.size()) {
  const Network& network = live.network();
  for (Place place = 0; place < places(); ++place) {
    const std::uint32_t links = network.arcs(router_at[place]).size();
    place_of[router_at[place]] = place;
    first_arc[place + 1] = first_arc[place] + links;
    live_links[place] = live.live_links(router_at[place]);
    most_links = std::max(most_links, links);
  }
  ArcId here = 0;
  for (const RouterId router : router_at) {
    for (const ArcId arc : network.arcs(router)) {
      const RouterId other = network.neighbour(arc);
      neighbour_number[here] = other;
      neighbour[here] = place_of[other];
      reverse[here] = first_arc[place_of[other]] + network.reverse(arc) - network.arcs(other).first;
      cost[here++] = live.live(arc) ? live.cost(arc) : 0;
    }
  }
  all_live = std::find(cost.begin(), cost.end(), 0) == cost.end();
  equal_cost = common_cost(cost);
  describe_blocks(*this);
}

ArcId Layout::arc_of(const Network& network, ArcId arc) const {
  const RouterId owner = network.owner(arc);
  return first_arc[place_of[owner]] + arc - network.arcs(owner).first;
}

PlaceRange Layout::reach_of(std::span<const Place> destinations) const {
  // A link that is added later may join two parts.
  if (!all_live) return {0, places()};
  // A router's place is in the same window as its index in the wave order.
  const auto [lowest, highest] = std::minmax_element(destinations.begin(), destinations.end());
  const auto window_start = [](Place index) { return index / kWindow * kWindow; };
  const auto window_end = [&](Place index) {
    return std::min(places(), window_start(index) + kWindow);
  };
  const std::vector<std::uint32_t>& ends = wave.part_ends;
  const auto first_part = std::upper_bound(ends.begin(), ends.end(), window_start(*lowest));
  const auto last_part = std::lower_bound(ends.begin(), ends.end(), window_end(*highest));
  return {first_part == ends.begin() ? 0 : window_start(first_part[-1]),
          window_end(*last_part - 1)};
}

std::vector<Place> Layout::tile_order(std::span<const RouterId> destinations) const {
  std::vector<bool> wanted(places(), destinations.empty());
  for (const RouterId router : destinations) {
    if (router >= places()) throw Error(fmt::format("there is no destination {}", router));
    wanted[router] = true;
  }
  std::vector<Place> order;
  for (const RouterId router : wave.routers) {
    if (wanted[router]) order.push_back(place_of[router]);
  }
  return order;
}

}  // namespace dvbench::rounds
