#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace dvbench {

using RouterId = std::uint32_t;
using ArcId = std::uint32_t;  // an arc is one direction of a link
using Cost = std::uint32_t;

inline constexpr RouterId kNoRouter = std::numeric_limits<RouterId>::max();
// The most that a link may cost and that infinity may be, so that a sum of two fits 32 bits.
inline constexpr Cost kMaxCost = 0x7fffffff;
inline constexpr RouterId kMaxRouters = 100'000'000;
inline constexpr std::size_t kMaxLinks = 1'000'000'000;

struct Link {
  RouterId a = 0;
  RouterId b = 0;
  Cost cost_ab = 1;  // what a adds to a route heard from b
  Cost cost_ba = cost_ab;

  bool operator==(const Link&) const = default;
};

// The arcs that leave one router, for use in a range-for.
struct ArcRange {
  struct Iterator {
    ArcId arc;
    ArcId operator*() const { return arc; }
    void operator++() { ++arc; }
    bool operator==(const Iterator&) const = default;
  };

  ArcId first = 0;
  ArcId last = 0;  // one past the end

  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
  std::uint32_t size() const { return last - first; }
};

// Routers 0 to n-1 and the links between them. A router's arcs are consecutive and go by
// neighbour number, which is the order in which ties are broken.
class Network {
 public:
  Network() = default;
  // Throws Error on a self-loop, a repeated link, an unknown router or a cost out of range.
  Network(RouterId routers, std::span<const Link> links);

  RouterId routers() const { return static_cast<RouterId>(first_arc_.size() - 1); }
  std::size_t link_count() const { return neighbour_.size() / 2; }
  ArcId arc_count() const { return first_arc_.back(); }

  std::size_t bytes() const { return sizeof(ArcId) * (routers() + 3 * neighbour_.size()); }

  ArcRange arcs(RouterId router) const { return {first_arc_[router], first_arc_[router + 1]}; }
  RouterId neighbour(ArcId arc) const { return neighbour_[arc]; }
  RouterId owner(ArcId arc) const { return neighbour_[reverse_[arc]]; }
  ArcId reverse(ArcId arc) const { return reverse_[arc]; }
  // What the arc's owner adds to a route heard from the neighbour.
  Cost cost(ArcId arc) const { return cost_[arc]; }
  std::optional<ArcId> find_arc(RouterId from, RouterId to) const;

  // Every link once, with a < b, in order of a and then b.
  std::vector<Link> links() const;

  bool operator==(const Network&) const = default;

 private:
  std::vector<ArcId> first_arc_{0};
  std::vector<RouterId> neighbour_;
  std::vector<ArcId> reverse_;
  std::vector<Cost> cost_;
};

}  // namespace dvbench
