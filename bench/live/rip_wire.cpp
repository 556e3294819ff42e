#include "bench/live/rip_wire.h"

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

std::optional<Fault> check_entry(const Entry& entry, Metric infinity) {
  const Address host_bits = ~entry.prefix.mask;
  const bool contiguous = (host_bits & (host_bits + 1)) == 0;
  const bool default_route = entry.prefix == Prefix{0, 0};
  if (entry.family != kInternetFamily || !contiguous || (entry.prefix.address & host_bits) != 0 ||
      !(default_route || is_unicast(entry.prefix.address))) {
    return Fault::kBadAddress;
  }
  if (entry.metric < 1 || entry.metric > infinity) return Fault::kBadMetric;
  return std::nullopt;
}

}  // namespace dvbench::live
