#pragma once

// What the bundle kernel works on: a few lanes of a lane tile, packed side by side as the words of
// route_word.h.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/route_word.h"
#include "engine/rounds/observers/list.h"

namespace dvbench::rounds {

using BundleWord = std::uint32_t;

// More would take as long as the lane tile does.
inline constexpr unsigned kMostBundleLanes = 32;

struct BundleLink {
  Place neighbour;
  BundleWord addend;  // its cost and number, as in a route
  BundleWord link_back;
};

// Some of one router's routes, a bit for each of the bundle's own lanes.
struct BundleRoutes {
  Place place;
  std::uint64_t lanes;
};

struct BundleState {
  BundleWord* row(Place place) const { return &routes[place * row_words]; }
  BundleWord* ages_of(Place place) const { return &ages[place * row_words]; }

  WordForm<BundleWord> form;
  const std::vector<std::uint32_t>& live_links;  // by place
  std::vector<BundleLink> links;                 // by arc

  std::size_t row_words = 0;  // the lanes, rounded up to whole vectors
  Buffer<BundleWord> routes;  // rows
  // The rows of the round before. So a router that has changed is recomputed in the next round too.
  Buffer<BundleWord> next_routes;
  Buffer<BundleWord> ages;  // rows; 0 but for held routes
  Cost peak_cost = 0;

  // Of the last round.
  std::vector<std::uint64_t> holding;  // by block: the routers with a held route
  List<BlockSet> changed;
  List<BlockSet> active;  // those, and the ones that hold
  Buffer<BundleRoutes> moves;
  std::size_t move_count = 0;
};

struct BundleKernel {
  // Recomputes the front's routers, and wakes those of the next round. Of a Round's figures it
  // leaves out what follows from the moves: routed_changes and looped.
  Round (*round)(BundleState&, Front&);
  std::size_t vector_words;
};

BundleKernel bundle_kernel(const Rules& rules, Mask mask);

}  // namespace dvbench::rounds
