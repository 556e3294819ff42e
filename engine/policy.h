#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "engine/table.h"

namespace dvbench {

// How routers guard against loops. Each has a row in kPolicyTable, and its rule in engine/policies.
enum class Policy : std::uint8_t { kNone, kSplitHorizon, kPoisonReverse, kBabel, kDual };

// What a router tells a neighbour about the routes that go through that neighbour.
enum class Mask : std::uint8_t {
  kNone,     // their true cost
  kSilence,  // nothing
  kPoison,   // infinity
};

struct PolicyTraits {
  Policy policy;
  std::string_view name;
  Mask mask;
  // It keeps state beside each route and tests offers against it, so that no loop can form. Only
  // the round model has such policies.
  bool loop_free;
};

inline constexpr std::array kPolicyTable{
    PolicyTraits{Policy::kNone, "none", Mask::kNone, false},
    PolicyTraits{Policy::kSplitHorizon, "split-horizon", Mask::kSilence, false},
    PolicyTraits{Policy::kPoisonReverse, "poison-reverse", Mask::kPoison, false},
    PolicyTraits{Policy::kBabel, "babel", Mask::kNone, true},
    PolicyTraits{Policy::kDual, "dual", Mask::kPoison, true},
};
static_assert(rows_follow_enum(kPolicyTable, &PolicyTraits::policy));

constexpr const PolicyTraits& traits_of(Policy policy) {
  return kPolicyTable.at(static_cast<std::size_t>(policy));
}

constexpr std::string_view name_of(Policy policy) { return traits_of(policy).name; }

inline constexpr auto kEveryPolicy =
    column_of<kPolicyTable.size()>(kPolicyTable, &PolicyTraits::policy);
// The groups that users call `all` and `loop-free`. A released group never grows.
inline constexpr std::array kPolicies{Policy::kNone, Policy::kSplitHorizon, Policy::kPoisonReverse};
inline constexpr std::array kLoopFreePolicies{Policy::kBabel, Policy::kDual};

// Which of several equally cheap neighbours becomes the next hop.
enum class Ties : std::uint8_t {
  kLowest,  // the lowest-numbered
  kKeep,    // the present next hop if it is among them, and otherwise the lowest-numbered
};

constexpr std::string_view name_of(Ties ties) { return ties == Ties::kKeep ? "keep" : "lowest"; }

}  // namespace dvbench
