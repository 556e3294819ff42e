#include "bench/live/address.h"

#include <arpa/inet.h>
#include <fmt/core.h>

#include <bit>

namespace dvbench::live {

std::optional<Address> parse_address(std::string_view text) {
  in_addr parsed{};
  if (inet_pton(AF_INET, std::string(text).c_str(), &parsed) != 1) return std::nullopt;
  const Address address = ntohl(parsed.s_addr);
  return is_unicast(address) ? std::optional(address) : std::nullopt;
}

std::string to_text(Address address) {
  return fmt::format("{}.{}.{}.{}", address >> 24, address >> 16 & 0xff, address >> 8 & 0xff,
                     address & 0xff);
}

std::string to_text(const Endpoint& endpoint) {
  return fmt::format("{}:{}", to_text(endpoint.address), endpoint.port);
}

std::string to_text(const Prefix& prefix) {
  return fmt::format("{}/{}", to_text(prefix.address), std::popcount(prefix.mask));
}

}  // namespace dvbench::live
