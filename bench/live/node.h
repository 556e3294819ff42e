#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "bench/live/config.h"
#include "bench/live/prefixes.h"
#include "bench/live/wire/faults.h"
#include "bench/live/wire/probe.h"
#include "bench/live/wire/rip_wire.h"
#include "engine/rip/router.h"

namespace dvbench::live {

using rip::Time;

// A forwarding table's entry as it stands after a change.
struct TableChange {
  Time time{0};
  Prefix destination;
  Cost cost = 0;
  rip::Port port = rip::kNoPort;  // kNoPort if the route was lost
  Time time_to_live{0};           // until it times out or, if it was lost, is dropped
};

// RIP packets only.
struct Traffic {
  void add(std::size_t packet_bytes) {
    ++packets;
    bytes += packet_bytes;
  }

  std::uint64_t packets = 0;
  std::uint64_t bytes = 0;
};

struct Counters {
  Traffic sent;
  Traffic received;
  std::array<std::uint64_t, kFaultNames.size()> ignored{};
};

struct NodeEvents {
  std::function<void(const TableChange&)> changed = [](const TableChange&) {};
  std::function<void(Fault, Endpoint from, std::uint64_t so_far)> ignored = [](auto...) {};
  std::function<void(const Probe&)> delivered = [](const Probe&) {};
};

enum class LinkState : std::uint8_t {
  kUp,
  kDown,
  kCut,  // it drops every packet, and the router is not told
};

// How a datagram was addressed: to this router, or to RIP's group.
enum class Addressing : std::uint8_t { kUnicast, kMulticast };

// The RIP model's router behind real datagrams: it checks and decodes what arrives, encodes what is
// sent, and forwards probes. It has no socket and no clock.
class Node final : private rip::Host {
 public:
  using Transmit = std::function<void(Endpoint, Bytes)>;

  // Its links are up, and it is not running.
  Node(RouterConfig config, const rip::Protocol& protocol, std::uint64_t seed, Transmit transmit,
       NodeEvents events);

  void start(Time now);
  void set_link(Time now, rip::Port port, LinkState state, Cost cost);
  void receive(Time now, Endpoint from, Bytes datagram,
               Addressing addressing = Addressing::kUnicast);
  Time deadline() const { return router_.deadline(); }
  void wake(Time now);

  const Counters& counters() const { return counters_; }

 private:
  struct Interface {
    LinkState state = LinkState::kUp;
    // The neighbour multicasts, so it and all others that do share a network and hear each other.
    bool shared = false;
  };

  // Where a RIP packet goes: over a neighbour's link, to the neighbour or to a tool on its machine.
  struct Recipient {
    rip::Port port;
    Endpoint endpoint;
  };

  struct HeardTag {
    RouterId destination;
    std::uint16_t tag;
  };

  struct Sender {
    std::uint32_t probe_id;
    Endpoint endpoint;
  };

  void send_update(RouterId from, rip::Port port, rip::Update update) override;
  void send_request(RouterId from, rip::Port port) override;
  void routes_changed(RouterId router, const rip::Changes& changes) override;

  Cost infinity() const { return environment_.protocol.infinity; }
  Recipient neighbour_on(rip::Port port) const;
  bool share_a_network(rip::Port port, rip::Port other) const;
  void ignore(Fault fault, Endpoint from);
  void send_entries(Recipient to, rip::Update update);
  void send_packet(Recipient to, const RipPacket& packet);
  void send_datagram(Recipient to);

  void receive_rip(rip::Port port, Bytes datagram, Addressing addressing);
  bool answer_tool(Endpoint from, Bytes datagram);
  bool asks_for_table(const RipPacket& packet) const;
  void answer_query(Recipient to, const RipPacket& request);
  void hear_response(rip::Port port, const RipPacket& response);
  void add_to_update(rip::Port port, RouterId destination, const Entry& entry);
  void hear_update(rip::Port port);

  void accept_probe(Endpoint from, Bytes datagram);
  void receive_probe(rip::Port port, Bytes datagram);
  void forward(Probe probe);
  void notify_sender(Probe probe, Stage stage);

  RouterConfig config_;
  Transmit transmit_;
  NodeEvents events_;
  rip::Environment environment_;
  rip::Router router_;
  Prefixes prefixes_;
  std::vector<Interface> interfaces_;
  std::deque<Sender> senders_;  // of the latest probes that started here
  Counters counters_;
  Time now_{0};
  std::vector<rip::UpdateBlock> update_;
  std::vector<HeardTag> tags_;  // of the entries in `update_`
  std::vector<std::uint8_t> datagram_;
};

}  // namespace dvbench::live
