#include "bench/live/wire/probe.h"

namespace dvbench::live {
namespace {

constexpr std::uint32_t kProbeMagic = 0x44564231;  // "DVB1"

bool take_leg(ByteReader& reader, std::uint16_t hop_limit, Leg& leg) {
  leg.cost = reader.take<std::uint64_t>();
  const std::size_t routers = reader.take<std::uint16_t>();
  if (routers > hop_limit + 1U) return false;
  leg.path.resize(routers);
  for (Address& router : leg.path) router = reader.take<Address>();
  return true;
}

}  // namespace

bool is_probe(Bytes datagram) { return ByteReader(datagram).take<std::uint32_t>() == kProbeMagic; }

std::optional<Probe> decode_probe(Bytes datagram) {
  ByteReader reader(datagram);
  if (reader.take<std::uint32_t>() != kProbeMagic) return std::nullopt;
  Probe probe;
  probe.stage = static_cast<Stage>(reader.take<std::uint8_t>());
  probe.id = reader.take<std::uint32_t>();
  probe.hop_limit = reader.take<std::uint16_t>();
  probe.destination = reader.take<Address>();
  probe.next_hop = reader.take<Address>();
  if (probe.stage > Stage::kAnswered || probe.hop_limit > kMaxHopLimit ||
      !take_leg(reader, probe.hop_limit, probe.there) ||
      !take_leg(reader, probe.hop_limit, probe.back) || reader.overrun() ||
      reader.rest().size() > kMaxTextBytes) {
    return std::nullopt;
  }
  const bool submitted = probe.stage == Stage::kSubmitted;
  if (submitted != probe.there.path.empty() || (submitted && !probe.back.path.empty())) {
    return std::nullopt;
  }
  probe.text.assign(reader.rest().begin(), reader.rest().end());
  return probe;
}

void encode_probe(const Probe& probe, std::vector<std::uint8_t>& datagram) {
  datagram.clear();
  put(datagram, kProbeMagic);
  put(datagram, static_cast<std::uint8_t>(probe.stage));
  put(datagram, probe.id);
  put(datagram, probe.hop_limit);
  put(datagram, probe.destination);
  put(datagram, probe.next_hop);
  for (const Leg* leg : {&probe.there, &probe.back}) {
    put(datagram, leg->cost);
    put(datagram, static_cast<std::uint16_t>(leg->path.size()));
    for (const Address router : leg->path) put(datagram, router);
  }
  datagram.insert(datagram.end(), probe.text.begin(), probe.text.end());
}

// Taking the first visit cuts out loops, and brings a notice nearer the start with each hop.
std::optional<Address> came_from(const Probe& probe, Address router) {
  std::optional<Address> previous;
  for (const Leg* leg : {&probe.there, &probe.back}) {
    for (const Address visited : leg->path) {
      if (visited == router) return previous;
      previous = visited;
    }
  }
  return std::nullopt;
}

}  // namespace dvbench::live
