#include "bench/live/send.h"

#include <fmt/core.h>

#include <random>

#include "bench/live/io.h"
#include "engine/error.h"

namespace dvbench::live {
namespace {

std::size_t routers_visited(const Probe& probe) {
  return probe.there.path.size() + probe.back.path.size();
}

}  // namespace

std::optional<Probe> send_probe(Endpoint first, Probe probe, rip::Time patience,
                                const Control* control) {
  if (probe.text.size() > kMaxTextBytes) {
    throw Error(fmt::format("the text has {} bytes, and a packet holds {}; shorten it",
                            probe.text.size(), kMaxTextBytes));
  }
  EventLoop loop;
  // Only an address of this machine can be bound, so nothing is ever sent to another.
  UdpSocket socket(loop, bind_udp({first.address, 0}).descriptor);
  probe.id = std::random_device()();
  std::vector<std::uint8_t> bytes;
  encode_probe(probe, bytes);
  socket.send(first, bytes);

  std::optional<Probe> latest;
  for (rip::Time deadline = clock_now() + patience; clock_now() < deadline;) {
    throw_if_stopped(control);
    loop.wait(deadline);
    while (const std::optional<UdpSocket::Datagram> datagram = socket.receive()) {
      std::optional<Probe> notice = decode_probe(datagram->bytes);
      if (datagram->from != first || !notice || notice->id != probe.id ||
          notice->stage < Stage::kForwarded)
        continue;
      if (notice->stage > Stage::kForwarded) return notice;
      if (latest && routers_visited(*notice) <= routers_visited(*latest)) continue;
      latest = std::move(notice);
      deadline = clock_now() + patience;
    }
  }
  return latest;
}

study::Journey journey_of(const Probe& last_heard, const Directory& directory) {
  const auto named = [&](const Leg& leg) {
    study::Journey::Leg way{.cost = leg.cost};
    for (const Address router : leg.path) way.path.push_back(directory.name(router));
    return way;
  };
  study::Journey journey{last_heard.id, named(last_heard.there), named(last_heard.back)};
  if (last_heard.stage == Stage::kAnswered) return journey;
  const std::string router = directory.name(last_heard.leg().path.back());
  const Address goal =
      last_heard.back.path.empty() ? last_heard.destination : last_heard.there.path.front();
  if (last_heard.stage == Stage::kNoRoute) {
    journey.dropped = fmt::format("{} has no route to {}", router, directory.name(goal));
  } else if (last_heard.stage == Stage::kHopLimit) {
    journey.dropped =
        fmt::format("the hop limit of {} ran out at {}", last_heard.hop_limit, router);
  } else {
    journey.dropped = fmt::format("{} passed it to {}, and no more was heard", router,
                                  directory.name(last_heard.next_hop));
  }
  return journey;
}

}  // namespace dvbench::live
