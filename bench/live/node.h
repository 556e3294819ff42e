#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "bench/live/config.h"
#include "bench/live/faults.h"
#include "bench/live/prefixes.h"
#include "bench/live/probe.h"
#include "bench/live/rip_wire.h"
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
  void receive(Time now, Endpoint from, Bytes datagram);
  Time deadline() const { return router_.deadline(); }
  void wake(Time now);

  const Counters& counters() const { return counters_; }

 private:
  struct Sender {
    std::uint32_t probe_id;
    Endpoint endpoint;
  };

  void send_update(RouterId from, rip::Port port, rip::Update update) override;
  void send_request(RouterId from, rip::Port port) override;
  void routes_changed(RouterId router, const rip::Changes& changes) override;

  Metric infinity() const { return metric_of(environment_.protocol.infinity); }
  void ignore(Fault fault, Endpoint from);
  void send_packet(rip::Port port, const RipPacket& packet);
  void send_datagram(rip::Port port);
  void receive_rip(rip::Port port, Bytes datagram);
  void answer_query(rip::Port port, const RipPacket& request);
  void hear_response(rip::Port port, const RipPacket& response);
  void add_to_update(RouterId destination, Cost cost);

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
  std::vector<LinkState> links_;
  std::deque<Sender> senders_;  // of the latest probes that started here
  Counters counters_;
  Time now_{0};
  std::vector<rip::UpdateBlock> update_;
  std::vector<std::uint8_t> datagram_;
};

}  // namespace dvbench::live
