#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace dvbench::live {

using Address = std::uint32_t;  // IPv4, in the host's byte order

inline constexpr Address kLoopback = 0x7f000001;
inline constexpr Address kHostMask = 0xffffffff;

constexpr bool is_loopback(Address address) { return address >> 24 == 127; }
// Not in net 0, and neither multicast nor reserved.
constexpr bool is_unicast(Address address) { return address >> 24 != 0 && address >> 24 < 224; }

struct Endpoint {
  Address address = 0;
  std::uint16_t port = 0;

  bool operator==(const Endpoint&) const = default;
};

// What a route leads to.
struct Prefix {
  Address address = 0;
  Address mask = kHostMask;

  bool operator==(const Prefix&) const = default;
};

// A unicast address written as four numbers with dots.
std::optional<Address> parse_address(std::string_view text);

std::string to_text(Address address);
std::string to_text(const Endpoint& endpoint);
std::string to_text(const Prefix& prefix);

}  // namespace dvbench::live
