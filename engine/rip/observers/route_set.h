#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/rip/blocks.h"

namespace dvbench::rip {

// A bit for each pair of a router and a destination, in the blocks that tables have.
class RouteSet {
 public:
  RouteSet() = default;
  explicit RouteSet(RouterId routers)
      : blocks_(blocks_for(routers)), lanes_(std::size_t{blocks_} * routers) {}

  static std::uint64_t bytes_for(RouterId routers) {
    return std::uint64_t{routers} * blocks_for(routers) * sizeof(LaneMask);
  }

  // One router's bits, by block.
  std::span<LaneMask> operator[](RouterId router) {
    return std::span(lanes_).subspan(std::size_t{router} * blocks_, blocks_);
  }
  std::span<const LaneMask> operator[](RouterId router) const {
    return std::span(lanes_).subspan(std::size_t{router} * blocks_, blocks_);
  }

  bool empty() const { return lanes_.empty(); }
  void insert(RouterId router, RouterId destination) {
    (*this)[router][destination / kLanes] |= lane_bit(destination);
  }
  void clear() { std::ranges::fill(lanes_, LaneMask{0}); }

  // How many of its routes are not in `other`.
  std::uint64_t count_without(const RouteSet& other) const {
    std::uint64_t count = 0;
    for (std::size_t index = 0; index < lanes_.size(); ++index) {
      count += count_lanes(lanes_[index] & ~unsigned{other.lanes_[index]});
    }
    return count;
  }

 private:
  std::uint32_t blocks_ = 0;
  std::vector<LaneMask> lanes_;
};

}  // namespace dvbench::rip
