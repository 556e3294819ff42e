#pragma once

// What the bundle kernel works on: a few lanes of a lane tile, packed side by side as the words of
// route_word.h.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/buffer.h"
#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/route_word.h"
#include "engine/rounds/observers/list.h"

namespace dvbench::rounds {

using BundleWord = std::uint32_t;

// More would take as long as the lane tile does.
inline constexpr int kMostBundleLanes = 32;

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
  BundleWord* row(Place place) const { return routes.data() + place * row_words; }
  BundleWord* ages_of(Place place) const { return &ages[place * row_words]; }

  WordForm<BundleWord> form;
  std::vector<std::uint32_t> live_links;  // by place
  std::vector<BundleLink> links;          // by arc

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
  // Recomputes the front's routers, and wakes those of the next round. It leaves out
  // routed_changes and looped, which follow from the moves.
  Round (*round)(BundleState&, Front&);
  // That of loops-inl.h.
  void (*find_loops)(Loops&, const Forwarding&, LaneSet, std::span<const Change>,
                     std::span<const BlockSet>);
  std::size_t vector_words;
};

BundleKernel bundle_kernel(const Rules& rules, Mask mask);

}  // namespace dvbench::rounds
