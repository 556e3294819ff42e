#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/control.h"
#include "engine/isa.h"
#include "engine/network.h"
#include "engine/policy.h"

namespace dvbench {

// What runs the cold start. The kernels of later phases follow from the network and the rounds.
enum class Kernel : std::uint8_t {
  kAuto,     // lanes, unless all links cost the same
  kBits,     // one bit a destination; needs equal link costs
  kLanes,    // one cost a destination
  kColumns,  // one destination at a time; needs equal link costs, and is bits if tables are needed
};

constexpr std::string_view name_of(Kernel kernel) {
  constexpr std::array kNames{"auto", "bits", "lanes", "columns"};
  return kNames.at(static_cast<std::size_t>(kernel));
}

struct RunOptions {
  // These define what is computed.
  std::vector<Policy> policies{Policy::kPoisonReverse};
  std::optional<Cost> infinity;  // 2 to kMaxCost; by default, see engine/infinity.h
  Ties ties = Ties::kLowest;
  std::uint32_t timeout_rounds = 6;      // the age at which a held route stops counting
  std::uint32_t max_rounds = 1'000'000;  // a phase that is still busy after these is given up
  std::vector<RouterId> destinations;    // empty for all
  bool by_destination = false;           // also keep each destination's own figures

  // These only affect time and memory.
  unsigned threads = 0;  // 0 for all cores
  std::optional<Isa> isa;
  Kernel kernel = Kernel::kAuto;
  bool narrow_tiles = false;  // a quarter of the width, as also taken when memory is short
  std::optional<std::uint64_t> max_memory;  // bytes
  std::uint64_t other_memory = 0;           // what the caller holds of that, beside the network
  Control* control = nullptr;
  // From this round on, columns and bundles get every count that they can take, not only where it
  // pays.
  std::optional<std::uint32_t> columns_from_round;
};

}  // namespace dvbench
