#include "engine/rounds/tables.h"

#include "engine/rounds/kernels/lanes/lane_tile.h"

namespace dvbench {

TileTables::TileTables(const rounds::LaneTile& tile, Policy policy, std::size_t phase)
    : tile_(tile), policy_(policy), phase_(phase) {
  for (const rounds::Place place : tile.destinations()) {
    destinations_.push_back(tile.state().layout.router_at[place]);
  }
}

Cost TileTables::infinity() const { return tile_.state().rules.infinity; }

Route TileTables::route(RouterId router, std::size_t column) const {
  return tile_.route(tile_.state().layout.place_of[router], static_cast<unsigned>(column));
}

}  // namespace dvbench
