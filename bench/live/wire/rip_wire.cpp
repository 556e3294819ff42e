#include "bench/live/wire/rip_wire.h"

#include <bit>

namespace dvbench::live {
namespace {

constexpr std::uint8_t kRipVersion = 2;
constexpr std::uint16_t kAuthenticationFamily = 0xffff;

}  // namespace

RipPacket RipPacket::table_request(Metric infinity) {
  RipPacket packet(Command::kRequest);
  packet.add({.family = 0, .prefix = {0, 0}, .metric = infinity});
  return packet;
}

bool RipPacket::asks_for_table(Metric infinity) const {
  return command_ == Command::kRequest && size_ == 1 && entries_[0].family == 0 &&
         (entries_[0].metric == infinity || entries_[0].metric == kRipInfinity);
}

std::optional<Fault> RipPacket::decode(Bytes datagram) {
  size_ = 0;
  if (datagram.size() < rip::kHeaderBytes) return Fault::kTruncated;
  if (datagram.size() > rip::kHeaderBytes + rip::kEntriesPerPacket * rip::kEntryBytes) {
    return Fault::kOversized;
  }
  ByteReader reader(datagram);
  command_ = static_cast<Command>(reader.take<std::uint8_t>());
  if (command_ != Command::kRequest && command_ != Command::kResponse) return Fault::kMalformed;
  if (reader.take<std::uint8_t>() != kRipVersion) return Fault::kUnsupported;
  reader.take<std::uint16_t>();  // unused
  if (reader.rest().empty() || reader.rest().size() % rip::kEntryBytes != 0) {
    return Fault::kTruncated;
  }
  while (!reader.rest().empty()) {
    Entry entry;
    entry.family = reader.take<std::uint16_t>();
    entry.tag = reader.take<std::uint16_t>();
    entry.prefix.address = reader.take<Address>();
    entry.prefix.mask = reader.take<Address>();
    reader.take<Address>();  // next hop
    entry.metric = reader.take<Metric>();
    add(entry);
  }
  if (entries_[0].family == kAuthenticationFamily) return Fault::kUnsupported;
  return std::nullopt;
}

void RipPacket::encode(std::vector<std::uint8_t>& datagram) const {
  datagram.clear();
  put(datagram, static_cast<std::uint8_t>(command_));
  put(datagram, kRipVersion);
  put(datagram, std::uint16_t{0});
  for (const Entry& entry : entries()) {
    put(datagram, entry.family);
    put(datagram, entry.tag);
    put(datagram, entry.prefix.address);
    put(datagram, entry.prefix.mask);
    put(datagram, Address{0});
    put(datagram, entry.metric);
  }
}

Prefix destination_of(const Entry& entry) {
  const Address address = entry.prefix.address;
  if (entry.prefix.mask != 0 || address == 0) return entry.prefix;
  // Classes A, B and C start with no, one and two ones, and their networks have 8, 16 and 24 bits.
  const int network_bits = 8 * (1 + std::min(std::countl_one(address), 2));
  const Address class_mask = kHostMask << (32 - network_bits);
  return {address, (address & ~class_mask) == 0 ? class_mask : kHostMask};
}

std::optional<Fault> check_entry(const Entry& entry, Metric infinity) {
  const Prefix prefix = destination_of(entry);
  const Address host_bits = ~prefix.mask;
  const bool contiguous = (host_bits & (host_bits + 1)) == 0;
  const bool default_route = prefix == Prefix{0, 0};
  if (entry.family != kInternetFamily || !contiguous || (prefix.address & host_bits) != 0 ||
      !(default_route || is_unicast(prefix.address))) {
    return Fault::kBadAddress;
  }
  if (entry.metric < 1 || entry.metric > infinity) return Fault::kBadMetric;
  return std::nullopt;
}

}  // namespace dvbench::live
