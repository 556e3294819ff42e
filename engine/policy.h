#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace dvbench {

// What a router tells a neighbour about the routes that go through that neighbour.
enum class Policy : std::uint8_t {
  kNone,           // their true cost
  kSplitHorizon,   // nothing
  kPoisonReverse,  // infinity
};

inline constexpr std::array kPolicies{Policy::kNone, Policy::kSplitHorizon, Policy::kPoisonReverse};

constexpr std::string_view name_of(Policy policy) {
  constexpr std::array kNames{"none", "split-horizon", "poison-reverse"};
  return kNames.at(static_cast<std::size_t>(policy));
}

// Which of several equally cheap neighbours becomes the next hop.
enum class Ties : std::uint8_t {
  kLowest,  // the lowest-numbered
  kKeep,    // the present next hop if it is among them, and otherwise the lowest-numbered
};

constexpr std::string_view name_of(Ties ties) { return ties == Ties::kKeep ? "keep" : "lowest"; }

}  // namespace dvbench
