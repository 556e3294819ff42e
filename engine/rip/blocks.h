#pragma once

// Tables, updates and changes all come in blocks of 16 consecutive destinations, a lane each, so
// that one vector operation handles a block and an update can skip the blocks that it leaves alone.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/network.h"

namespace dvbench::rip {

inline constexpr std::uint32_t kLanes = 16;
using LaneMask = std::uint16_t;

// A router's own number for one of its links.
using Port = std::uint16_t;
inline constexpr Port kNoPort = 0xffff;

constexpr std::uint32_t blocks_for(RouterId destinations) {
  return (destinations + kLanes - 1) / kLanes;
}

constexpr LaneMask lane_bit(RouterId destination) {
  return static_cast<LaneMask>(1U << destination % kLanes);
}

// std::popcount is a library call on baseline x86-64.
inline std::uint32_t count_lanes(unsigned lanes) {
  static constexpr auto kCounts = [] {
    std::array<std::uint8_t, 256> counts{};
    for (unsigned byte = 0; byte < 256; ++byte) {
      counts[byte] = static_cast<std::uint8_t>(std::popcount(byte));
    }
    return counts;
  }();
  return std::uint32_t{kCounts[lanes & 0xff]} + kCounts[lanes >> 8];
}

template <typename Visit>
void for_each_lane(unsigned lanes, const Visit& visit) {
  for (; lanes != 0; lanes &= lanes - 1) visit(static_cast<std::uint32_t>(std::countr_zero(lanes)));
}

struct alignas(64) RouteBlock {
  std::array<Cost, kLanes> cost;
  // When the timeout runs out or, for a lost route, the next of its garbage and hold-down timers.
  std::array<std::uint32_t, kLanes> expiry;
  std::array<Port, kLanes> port;  // kNoPort for the router itself and where there is no route
  LaneMask known;                 // advertised: a route, or a lost one not yet collected
  LaneMask held;                  // in hold-down
};

// The lanes whose next hop is across `port`.
inline LaneMask lanes_via(const RouteBlock& routes, Port port) {
  // With the bits in a table, compilers make the loop a few vector instructions.
  static constexpr auto kBits = [] {
    std::array<LaneMask, kLanes> bits{};
    for (std::uint32_t lane = 0; lane < kLanes; ++lane) bits[lane] = lane_bit(lane);
    return bits;
  }();
  LaneMask lanes = 0;
  for (std::uint32_t lane = 0; lane < kLanes; ++lane) {
    lanes |= static_cast<LaneMask>(kBits[lane] * (routes.port[lane] == port ? 1 : 0));
  }
  return lanes;
}

inline LaneMask lanes_with_next_hop(const RouteBlock& routes) {
  return static_cast<LaneMask>(~lanes_via(routes, kNoPort));
}

struct UpdateBlock {
  std::array<Cost, kLanes> cost;  // at most infinity, in every lane
  std::uint32_t index;
  LaneMask present;  // the lanes that are entries of the update
};

// The entries that a router sends over one link at one moment, in however many packets.
using Update = std::span<const UpdateBlock>;

struct ChangeBlock {
  std::array<Cost, kLanes> old_cost;
  std::array<Port, kLanes> old_port;
  std::uint32_t index;
  LaneMask changed;
  // Each is part of `changed`.
  LaneMask gained;
  LaneMask worsened;  // dearer, or lost
  LaneMask lost;
};

// The routes that one update, timer or link failure changed at one router.
struct Changes {
  std::span<const ChangeBlock> blocks;
  Cost peak_cost = 0;  // the highest of their new finite costs
};

}  // namespace dvbench::rip
