#pragma once

// RIP version 2 packets as bytes (RFC 2453, 3.6 and 4).

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bench/live/address.h"
#include "bench/live/wire/bytes.h"
#include "bench/live/wire/faults.h"
#include "engine/rip/protocol.h"

namespace dvbench::live {

// RIP counts a router's own address as 1, so a metric is a cost plus 1.
using Metric = std::uint32_t;
inline constexpr Metric kRipInfinity = 16;
constexpr Metric metric_of(Cost cost) { return cost + 1; }
constexpr Cost cost_of(Metric metric) { return metric - 1; }

// What says "no route" on the wire. Routers with a lower infinity must still say 16, since others
// would take less for a route.
constexpr Metric wire_infinity(Cost infinity) {
  return std::max(metric_of(infinity), kRipInfinity);
}
constexpr Metric wire_metric(Cost cost, Cost infinity) {
  return cost < infinity ? metric_of(cost) : wire_infinity(infinity);
}

enum class Command : std::uint8_t { kRequest = 1, kResponse = 2 };

inline constexpr std::uint16_t kInternetFamily = 2;

// An entry's next-hop field is only advice (RFC 2453, 4.4). It is not taken, and is sent as zero.
struct Entry {
  std::uint16_t family = kInternetFamily;
  std::uint16_t tag = 0;
  Prefix prefix;
  Metric metric = 0;

  bool operator==(const Entry&) const = default;
};

class RipPacket {
 public:
  explicit RipPacket(Command command = Command::kResponse) : command_(command) {}
  static RipPacket table_request(Metric infinity);

  Command command() const { return command_; }
  std::span<const Entry> entries() const { return {entries_.data(), size_}; }
  bool asks_for_table(Metric infinity) const;
  bool empty() const { return size_ == 0; }
  bool full() const { return size_ == entries_.size(); }
  void add(const Entry& entry) { entries_.at(size_++) = entry; }

  // Checks the datagram as a whole. Its entries may still be bad.
  std::optional<Fault> decode(Bytes datagram);
  void encode(std::vector<std::uint8_t>& datagram) const;

 private:
  Command command_;
  std::array<Entry, rip::kEntriesPerPacket> entries_;
  std::size_t size_ = 0;
};

// What an entry leads to. A zero mask means that none was given (RFC 2453, 4.3). The address is
// then the default route, a network of its class or, with host bits, a host (3.7).
Prefix destination_of(const Entry& entry);

// RFC 2453, 3.9.2, except that net 127 is allowed, since routers on loopback are named from it.
std::optional<Fault> check_entry(const Entry& entry, Metric infinity);

}  // namespace dvbench::live
