#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "bench/live/address.h"
#include "engine/rip/table.h"

namespace dvbench::live {

// Gives each prefix that a router hears of a destination number in its dense table.
class Prefixes {
 public:
  struct Route {
    Prefix prefix;
    std::uint16_t tag = 0;  // passed on as it was heard (RFC 2453, 4.2)
  };

  // `own` is destination 0.
  Prefixes(Prefix own, RouterId capacity);

  std::optional<RouterId> find(Prefix prefix) const;
  // Nothing if every number is taken.
  std::optional<RouterId> add(Prefix prefix);
  // Frees the numbers of the routes that the table has dropped, if fewer than `wanted` are free.
  void make_room(std::size_t wanted, const rip::Table& table);

  Route& operator[](RouterId destination) { return routes_[destination]; }
  const Route& operator[](RouterId destination) const { return routes_[destination]; }

 private:
  static std::uint64_t key_of(Prefix prefix) {
    return std::uint64_t{prefix.address} << 32 | prefix.mask;
  }

  RouterId capacity_;
  std::vector<Route> routes_;
  // A tree, because a neighbour chooses the keys and could make them collide in a hash table.
  std::map<std::uint64_t, RouterId> numbers_;
  std::vector<RouterId> freed_;
};

}  // namespace dvbench::live
