#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/rounds/kernels/tile.h"

namespace dvbench::rounds {

// A whole number in each lane, as bit planes from the lowest. It refers to them where they are.
class Counter {
 public:
  struct Order {
    LaneSet above = 0;
    LaneSet equal = ~LaneSet{0};
  };

  Counter(LaneSet* lowest_plane, std::size_t stride, unsigned planes)
      : first_(lowest_plane), stride_(stride), planes_(planes) {}

  Order compare(const Counter& other) const {
    Order order;
    for (unsigned bit = 0; bit < planes_; ++bit) {
      const LaneSet differ = plane(bit) ^ other.plane(bit);
      order.above = (order.above & ~differ) | (plane(bit) & differ);
      order.equal &= ~differ;
    }
    return order;
  }

  LaneSet equals(std::uint64_t value) const {
    LaneSet lanes = ~LaneSet{0};
    for (unsigned bit = 0; bit < planes_; ++bit, value >>= 1) {
      lanes &= (value & 1) != 0 ? plane(bit) : ~plane(bit);
    }
    return value == 0 ? lanes : 0;
  }

  // Takes `other` in `lanes`, and 0 in the rest.
  void assign(const Counter& other, LaneSet lanes = ~LaneSet{0}) const {
    for (unsigned bit = 0; bit < planes_; ++bit) plane(bit) = other.plane(bit) & lanes;
  }

  // Takes `other` in `lanes`, and leaves the rest.
  void replace(const Counter& other, LaneSet lanes) const {
    for (unsigned bit = 0; bit < planes_; ++bit) {
      plane(bit) ^= (plane(bit) ^ other.plane(bit)) & lanes;
    }
  }

  void increment(LaneSet lanes) const {
    for (unsigned bit = 0; bit < planes_; ++bit) {
      plane(bit) ^= lanes;
      lanes &= ~plane(bit);
    }
  }

 private:
  LaneSet& plane(unsigned bit) const { return first_[bit * stride_]; }

  LaneSet* first_;
  std::size_t stride_;
  unsigned planes_;
};

}  // namespace dvbench::rounds
