#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/live_network.h"
#include "engine/rounds/schedule/wave_order.h"

namespace dvbench::rounds {

// A router's index in a tile's arrays.
using Place = std::uint32_t;
// How far along a ring or a line a router is.
using Position = std::uint32_t;
// Places are woken, and their changes recorded, in blocks of one machine word.
inline constexpr std::uint32_t kBlockSize = 64;
// How far ahead the kernels fetch a neighbour's row. Lists of neighbours are padded by as much.
inline constexpr std::size_t kArcsAhead = 32;

struct PlaceRange {
  Place first = 0;
  Place last = 0;  // one past the end

  bool operator==(const PlaceRange&) const = default;
};

// The network at the cold start, rearranged for the kernels. Routers are renumbered for locality,
// but each one's arcs keep their order, and so ties break as before.
struct Layout {
  explicit Layout(const LiveNetwork& live);

  Place places() const { return static_cast<Place>(router_at.size()); }
  std::uint32_t blocks() const { return (places() + kBlockSize - 1) / kBlockSize; }
  // A ring or a line.
  bool is_chain() const { return wave.is_chain; }
  // A chain's places go to its even positions, and then to its odd ones.
  Place place_along(Position position) const {
    return position / 2 + position % 2 * ((places() + 1) / 2);
  }
  ArcId arc_count() const { return first_arc.back(); }
  ArcRange arcs(Place place) const { return {first_arc[place], first_arc[place + 1]}; }
  // The blocks that hold the neighbours of a block's routers.
  std::span<const std::uint32_t> blocks_around(std::uint32_t block) const {
    return {adjacent_blocks.data() + first_adjacent[block],
            adjacent_blocks.data() + first_adjacent[block + 1]};
  }
  // For each of those blocks, the set of those neighbours; null if the network's links are too
  // scattered for that to help.
  const std::uint64_t* places_around(std::uint32_t block) const {
    return adjacent_places.empty() ? nullptr : adjacent_places.data() + first_adjacent[block];
  }
  // The number here of an arc of the network.
  ArcId arc_of(const Network& network, ArcId arc) const;
  // The places of `destinations` (of all routers if it is empty), in the order to cut tiles from.
  std::vector<Place> tile_order(std::span<const RouterId> destinations) const;
  // Holds every router that can ever have a route to one of `destinations`. A tile looks no
  // further, so a network in many parts costs no more than its parts.
  PlaceRange reach_of(std::span<const Place> destinations) const;

  WaveOrder wave;
  std::vector<RouterId> router_at;
  std::vector<Place> place_of;
  std::vector<std::uint32_t> live_links;
  std::uint32_t most_links = 0;

  std::vector<ArcId> first_arc;
  std::vector<Place> neighbour;
  std::vector<RouterId> neighbour_number;
  std::vector<ArcId> reverse;
  std::vector<Cost> cost;  // 0 for a link that is not live
  bool all_live = true;
  Cost equal_cost = 0;  // what every live link costs; 0 if they differ

  // For each block, the number of links of every one of its routers; 0 unless they are all the same
  // and all live.
  std::vector<std::uint32_t> block_degree;
  // For blocks_around and places_around.
  std::vector<std::uint32_t> first_adjacent;
  std::vector<std::uint32_t> adjacent_blocks;
  std::vector<std::uint64_t> adjacent_places;
};

}  // namespace dvbench::rounds
