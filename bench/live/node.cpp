#include "bench/live/node.h"

#include <algorithm>
#include <utility>

namespace dvbench::live {
namespace {

template <typename Test>
std::optional<rip::Port> find_port(const RouterConfig& config, const Test& test) {
  const auto found = std::ranges::find_if(config.neighbours, test, &Neighbour::identity);
  if (found == config.neighbours.end()) return std::nullopt;
  return static_cast<rip::Port>(found - config.neighbours.begin());
}

}  // namespace

Node::Node(RouterConfig config, const rip::Protocol& protocol, std::uint64_t seed,
           Transmit transmit, NodeEvents events)
    : config_(std::move(config)),
      transmit_(std::move(transmit)),
      events_(std::move(events)),
      environment_(*this, kMaxRoutes, protocol, seed),
      router_(0, static_cast<rip::Port>(config_.neighbours.size()), environment_),
      prefixes_({config_.self.name}, kMaxRoutes),
      interfaces_(config_.neighbours.size()) {
  for (std::size_t port = 0; port < interfaces_.size(); ++port) {
    set_link(now_, static_cast<rip::Port>(port), LinkState::kUp, config_.neighbours[port].cost);
  }
}

void Node::start(Time now) {
  now_ = now;
  router_.start(now);
  // As in the model, its own route goes out before any answer to its requests is heard.
  router_.wake(now);
}

void Node::set_link(Time now, rip::Port port, LinkState state, Cost cost) {
  now_ = now;
  interfaces_.at(port).state = state;
  config_.neighbours[port].cost = cost;
  router_.set_link(now, port, state != LinkState::kDown, cost);
}

void Node::receive(Time now, Endpoint from, Bytes datagram, Addressing addressing) {
  now_ = now;
  const std::optional<rip::Port> port =
      find_port(config_, [&](const Identity& identity) { return identity.endpoint == from; });
  if (!port) {
    if (!answer_tool(from, datagram)) accept_probe(from, datagram);
    return;
  }
  if (interfaces_[*port].state != LinkState::kUp) return;
  if (is_probe(datagram)) return receive_probe(*port, datagram);
  receive_rip(*port, datagram, addressing);
}

void Node::wake(Time now) {
  now_ = now;
  router_.wake(now);
}

void Node::send_update(RouterId /*from*/, rip::Port port, rip::Update update) {
  send_entries(neighbour_on(port), update);
}

void Node::send_request(RouterId /*from*/, rip::Port port) {
  send_packet(neighbour_on(port), RipPacket::table_request(wire_infinity(infinity())));
}

void Node::routes_changed(RouterId /*router*/, const rip::Changes& changes) {
  const rip::Table& table = router_.table();
  for (const rip::ChangeBlock& block : changes.blocks) {
    rip::for_each_lane(block.changed, [&](std::uint32_t lane) {
      const RouterId destination = block.index * rip::kLanes + lane;
      events_.changed({now_, prefixes_[destination].prefix, table.cost(destination),
                       table.port(destination), table.expiry(destination) - now_});
    });
  }
}

void Node::ignore(Fault fault, Endpoint from) {
  events_.ignored(fault, from, ++counters_.ignored.at(static_cast<std::size_t>(fault)));
}

Node::Recipient Node::neighbour_on(rip::Port port) const {
  return {port, config_.neighbours[port].identity.endpoint};
}

bool Node::share_a_network(rip::Port port, rip::Port other) const {
  return other != rip::kNoPort && interfaces_[port].shared && interfaces_[other].shared;
}

// The router has masked the routes that go through the recipient. On a shared network, so are those
// through anyone else on it, whom the recipient can reach by itself (RFC 2453, 3.4.3).
void Node::send_entries(Recipient to, rip::Update update) {
  const Mask shared_mask = traits_of(environment_.protocol.policy).mask;
  RipPacket packet;
  const auto add = [&](RouterId destination, Cost cost) {
    const bool masked = share_a_network(to.port, router_.table().port(destination));
    switch (masked ? shared_mask : Mask::kNone) {
      case Mask::kNone:
        break;
      case Mask::kSilence:
        return;
      case Mask::kPoison:
        cost = infinity();
        break;
    }
    if (packet.full()) send_packet(to, std::exchange(packet, RipPacket()));
    const Prefixes::Route& route = prefixes_[destination];
    packet.add({.tag = route.tag, .prefix = route.prefix, .metric = wire_metric(cost, infinity())});
  };
  for (const rip::UpdateBlock& block : update) {
    rip::for_each_lane(block.present, [&](std::uint32_t lane) {
      add(block.index * rip::kLanes + lane, block.cost[lane]);
    });
  }
  if (!packet.empty()) send_packet(to, packet);
}

void Node::send_packet(Recipient to, const RipPacket& packet) {
  packet.encode(datagram_);
  counters_.sent.add(datagram_.size());
  send_datagram(to);
}

void Node::send_datagram(Recipient to) {
  if (interfaces_[to.port].state == LinkState::kUp) transmit_(to.endpoint, datagram_);
}

void Node::receive_rip(rip::Port port, Bytes datagram, Addressing addressing) {
  RipPacket packet;
  if (const std::optional<Fault> fault = packet.decode(datagram)) {
    return ignore(*fault, neighbour_on(port).endpoint);
  }
  counters_.received.add(datagram.size());
  if (addressing == Addressing::kMulticast) interfaces_[port].shared = true;
  if (asks_for_table(packet)) {
    router_.send_table(now_, port);
  } else if (packet.command() == Command::kRequest) {
    answer_query(neighbour_on(port), packet);
  } else {
    hear_response(port, packet);
  }
}

// A request from a neighbour's address and another port is a monitoring tool's, and the answer goes
// to that port (RFC 2453, 3.9.1). Returns whether the datagram was such a request.
bool Node::answer_tool(Endpoint from, Bytes datagram) {
  const auto at_address = [&](const Identity& identity) {
    return identity.endpoint.address == from.address;
  };
  const std::optional<rip::Port> port = find_port(config_, at_address);
  RipPacket request;
  if (!port || request.decode(datagram) || request.command() != Command::kRequest) return false;
  counters_.received.add(datagram.size());
  if (!asks_for_table(request)) {
    answer_query({*port, from}, request);
    return true;
  }
  // The table is masked as for that neighbour. If several have the address, the tool is behind no
  // link in particular, and a port that no route uses masks nothing.
  const bool ambiguous =
      std::ranges::count_if(config_.neighbours, at_address, &Neighbour::identity) > 1;
  const rip::Port listener = ambiguous ? static_cast<rip::Port>(interfaces_.size()) : *port;
  const rip::Table& table = router_.table();
  send_entries({*port, from}, table.advertise(table.select_known(), listener));
  return true;
}

bool Node::asks_for_table(const RipPacket& packet) const {
  return packet.asks_for_table(metric_of(infinity()));
}

// A request for certain routes is for diagnosis, so nothing is masked (RFC 2453, 3.9.1).
void Node::answer_query(Recipient to, const RipPacket& request) {
  RipPacket response;
  for (Entry entry : request.entries()) {
    const std::optional<RouterId> destination = prefixes_.find(destination_of(entry));
    entry.metric =
        wire_metric(destination ? router_.table().cost(*destination) : infinity(), infinity());
    response.add(entry);
  }
  send_packet(to, response);
}

void Node::hear_response(rip::Port port, const RipPacket& response) {
  const Endpoint from = neighbour_on(port).endpoint;
  prefixes_.make_room(response.entries().size(), router_.table());
  for (const Entry& entry : response.entries()) {
    if (const std::optional<Fault> fault = check_entry(entry, wire_infinity(infinity()))) {
      ignore(*fault, from);
      continue;
    }
    const Prefix prefix = destination_of(entry);
    std::optional<RouterId> destination = prefixes_.find(prefix);
    if (!destination && cost_of(entry.metric) >= infinity()) continue;
    if (!destination) destination = prefixes_.add(prefix);
    if (destination) {
      add_to_update(port, *destination, entry);
    } else {
      ignore(Fault::kTableFull, from);
    }
  }
  hear_update(port);
}

void Node::add_to_update(rip::Port port, RouterId destination, const Entry& entry) {
  // Entries count one by one (RFC 2453, 3.9.2), so one that is repeated follows the earlier.
  if (std::ranges::count(tags_, destination, &HeardTag::destination) != 0) hear_update(port);
  const std::uint32_t index = destination / rip::kLanes;
  auto block = std::ranges::find(update_, index, &rip::UpdateBlock::index);
  if (block == update_.end()) block = update_.insert(block, {.index = index});
  block->cost[destination % rip::kLanes] = std::min(cost_of(entry.metric), infinity());
  block->present |= rip::lane_bit(destination);
  tags_.push_back({destination, entry.tag});
}

// A route has the tag of the last valid entry from its next hop.
void Node::hear_update(rip::Port port) {
  router_.receive_update(now_, port, update_);
  for (const auto [destination, tag] : tags_) {
    if (router_.table().port(destination) == port) prefixes_[destination].tag = tag;
  }
  update_.clear();
  tags_.clear();
}

// A probe may also come from any program on the router's own machine.
void Node::accept_probe(Endpoint from, Bytes datagram) {
  constexpr std::size_t kMostSenders = 64;
  const bool local = is_loopback(from.address) || from.address == config_.self.endpoint.address;
  std::optional<Probe> probe = local ? decode_probe(datagram) : std::nullopt;
  if (!probe || probe->stage != Stage::kSubmitted) return ignore(Fault::kStranger, from);
  if (senders_.size() == kMostSenders) senders_.pop_back();
  senders_.push_front({probe->id, from});
  forward(std::move(*probe));
}

void Node::receive_probe(rip::Port port, Bytes datagram) {
  const Endpoint from = config_.neighbours[port].identity.endpoint;
  if (datagram.size() > kMaxDatagramBytes) return ignore(Fault::kOversized, from);
  std::optional<Probe> probe = decode_probe(datagram);
  if (!probe || probe->stage == Stage::kSubmitted) return ignore(Fault::kMalformed, from);
  if (const Stage stage = probe->stage; stage != Stage::kTravelling) {
    return notify_sender(std::move(*probe), stage);
  }
  if (probe->leg().path.size() > probe->hop_limit) return ignore(Fault::kMalformed, from);
  forward(std::move(*probe));
}

void Node::forward(Probe probe) {
  const Address self = config_.self.name;
  probe.leg().path.push_back(self);
  if (probe.back.path.empty() && probe.destination == self) {
    events_.delivered(probe);
    probe.back.path.push_back(self);
  }
  const Address goal = probe.back.path.empty() ? probe.destination : probe.there.path.front();
  if (goal == self) return notify_sender(std::move(probe), Stage::kAnswered);

  const std::optional<RouterId> destination = prefixes_.find({goal});
  const rip::Port port = destination ? router_.table().port(*destination) : rip::kNoPort;
  if (port == rip::kNoPort) return notify_sender(std::move(probe), Stage::kNoRoute);
  if (probe.leg().path.size() > probe.hop_limit) {
    return notify_sender(std::move(probe), Stage::kHopLimit);
  }
  probe.next_hop = config_.neighbours[port].identity.name;
  notify_sender(probe, Stage::kForwarded);
  probe.stage = Stage::kTravelling;
  probe.leg().cost += config_.neighbours[port].cost;
  encode_probe(probe, datagram_);
  send_datagram(neighbour_on(port));
}

void Node::notify_sender(Probe probe, Stage stage) {
  probe.stage = stage;
  probe.text.clear();
  encode_probe(probe, datagram_);
  if (const std::optional<Address> previous = came_from(probe, config_.self.name)) {
    const std::optional<rip::Port> port =
        find_port(config_, [&](const Identity& identity) { return identity.name == *previous; });
    if (port) send_datagram(neighbour_on(*port));
    return;
  }
  const auto sender = std::ranges::find(senders_, probe.id, &Sender::probe_id);
  if (sender != senders_.end()) transmit_(sender->endpoint, datagram_);
}

}  // namespace dvbench::live
