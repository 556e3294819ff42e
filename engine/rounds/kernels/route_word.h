#pragma once

// In columns and bundles a route is one word: its cost, and below that the number of its next hop's
// link, counted from 1. So one minimum picks the lowest offer and breaks the tie, and one load
// fetches both what a neighbour offers and whether it points back. No route is infinity and link 0.

#include <bit>
#include <cstdint>

#include "engine/rounds/kernels/tile.h"

namespace dvbench::rounds {

inline unsigned link_bits(const Layout& layout) {
  return static_cast<unsigned>(std::bit_width(layout.most_links));
}

// An offer is a sum of two costs of at most infinity, and must not wrap.
inline bool fits_32_bits(const Layout& layout, Cost infinity) {
  return (2 * std::uint64_t{infinity} + 1) << link_bits(layout) <= std::uint64_t{1} << 32;
}

template <typename Word>
struct WordForm {
  WordForm(const Layout& shared_layout, const Rules& shared_rules)
      : layout(shared_layout), rules(shared_rules), shift(link_bits(layout)) {}

  Word link_mask() const { return (Word{1} << shift) - 1; }
  Word no_route() const { return Word{rules.infinity} << shift; }

  Word link_number(Place owner, ArcId arc) const { return arc - layout.first_arc[owner] + 1; }
  // The number that the same link has at its other end.
  Word link_back(ArcId arc) const {
    return link_number(layout.neighbour[arc], layout.reverse[arc]);
  }
  Word route(Cost cost, Place owner, ArcId arc) const {
    return Word{cost} << shift | link_number(owner, arc);
  }

  Cost cost_of(Word word) const { return static_cast<Cost>(word >> shift); }
  bool has_next_hop(Word word) const { return (word & link_mask()) != 0; }
  ArcId arc_of(Place owner, Word word) const {
    return layout.first_arc[owner] + static_cast<ArcId>(word & link_mask()) - 1;
  }

  const Layout& layout;
  Rules rules;
  unsigned shift;
};

}  // namespace dvbench::rounds
