#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace dvbench::live {

// Why a router ignored a datagram or, for the last three, one entry of it.
enum class Fault : std::uint8_t {
  kStranger,
  kTruncated,
  kOversized,
  kMalformed,
  kUnsupported,
  kBadAddress,
  kBadMetric,
  kTableFull,
};

struct FaultName {
  std::string_view key;
  std::string_view meaning;
};

inline constexpr std::array<FaultName, 8> kFaultNames{{
    {"stranger", "a datagram that is not from a neighbour's address and port"},
    {"truncated", "a truncated datagram"},
    {"oversized", "an oversized datagram"},
    {"malformed", "a malformed datagram"},
    {"unsupported", "a datagram of another RIP version, or with authentication"},
    {"bad_address", "an entry whose address or mask is not valid"},
    {"bad_metric", "an entry whose metric is 0 or above infinity"},
    {"table_full", "an entry for which the table has no room"},
}};

constexpr const FaultName& name_of(Fault fault) {
  return kFaultNames.at(static_cast<std::size_t>(fault));
}

}  // namespace dvbench::live
