// Feeds a router datagrams of any content, from a neighbour and from a stranger, as time passes.

#include <algorithm>
#include <cstdlib>

#include "bench/live/node.h"

namespace dvbench::live {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

// Whatever decodes must survive a trip through the encoder.
bool decodes(Bytes datagram) {
  std::vector<std::uint8_t> bytes;
  if (const std::optional<Probe> probe = decode_probe(datagram)) {
    encode_probe(*probe, bytes);
    require(decode_probe(bytes) == probe && bytes.size() <= kMaxDatagramBytes);
    return true;
  }
  RipPacket packet;
  if (packet.decode(datagram)) return false;
  packet.encode(bytes);
  RipPacket again;
  require(!again.decode(bytes) && std::ranges::equal(again.entries(), packet.entries()));
  return true;
}

void feed(Bytes input) {
  constexpr Address kSelf = 0x01010101;
  const RouterConfig config{{kSelf, {kLoopback, 1}},
                            {{{0x02020202, {kLoopback, 2}}, 1}, {{0x03030303, {kLoopback, 3}}, 5}}};
  const rip::Protocol protocol{.infinity = cost_of(kRipInfinity)};
  const auto check_change = [&](const TableChange& change) {
    require(change.cost >= 1 && change.cost <= protocol.infinity);
    require((change.cost == protocol.infinity) == (change.port == rip::kNoPort));
    require(change.destination != Prefix{kSelf});
  };
  Node node(config, protocol, 1, [](Endpoint, Bytes sent) { require(decodes(sent)); },
            {.changed = check_change});
  Time now{0};
  node.start(now);
  decodes(input);
  // Each datagram follows a byte for the pause and the sender, and two for its length.
  while (input.size() >= 3) {
    ByteReader reader(input);
    const unsigned circumstances = reader.take<std::uint8_t>();
    const std::size_t stated_size = reader.take<std::uint16_t>();
    const Bytes datagram = reader.rest().first(std::min(stated_size, reader.rest().size()));
    input = reader.rest().subspan(datagram.size());
    now += std::chrono::seconds(circumstances / 3);
    decodes(datagram);
    node.receive(now, {kLoopback, static_cast<std::uint16_t>(2 + circumstances % 3)}, datagram);
    node.wake(now);
  }
}

}  // namespace
}  // namespace dvbench::live

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  dvbench::live::feed({data, size});
  return 0;
}
