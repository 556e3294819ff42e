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
      links_(config_.neighbours.size()) {
  for (std::size_t port = 0; port < links_.size(); ++port) {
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
  links_.at(port) = state;
  config_.neighbours[port].cost = cost;
  router_.set_link(now, port, state != LinkState::kDown, cost);
}

void Node::receive(Time now, Endpoint from, Bytes datagram) {
  now_ = now;
  const std::optional<rip::Port> port =
      find_port(config_, [&](const Identity& identity) { return identity.endpoint == from; });
  if (!port) return accept_probe(from, datagram);
  if (links_[*port] != LinkState::kUp) return;
  if (is_probe(datagram)) return receive_probe(*port, datagram);
  receive_rip(*port, datagram);
}

void Node::wake(Time now) {
  now_ = now;
  router_.wake(now);
}

void Node::send_update(RouterId /*from*/, rip::Port port, rip::Update update) {
  RipPacket packet;
  for (const rip::UpdateBlock& block : update) {
    rip::for_each_lane(block.present, [&](std::uint32_t lane) {
      if (packet.full()) send_packet(port, std::exchange(packet, RipPacket()));
      const Prefixes::Route& route = prefixes_[block.index * rip::kLanes + lane];
      packet.add({.tag = route.tag, .prefix = route.prefix, .metric = metric_of(block.cost[lane])});
    });
  }
  send_packet(port, packet);
}

void Node::send_request(RouterId /*from*/, rip::Port port) {
  send_packet(port, RipPacket::table_request(infinity()));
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

void Node::send_packet(rip::Port port, const RipPacket& packet) {
  packet.encode(datagram_);
  ++counters_.sent.packets;
  counters_.sent.bytes += datagram_.size();
  send_datagram(port);
}

void Node::send_datagram(rip::Port port) {
  if (links_[port] == LinkState::kUp) {
    transmit_(config_.neighbours[port].identity.endpoint, datagram_);
  }
}

void Node::receive_rip(rip::Port port, Bytes datagram) {
  RipPacket packet;
  if (const std::optional<Fault> fault = packet.decode(datagram)) {
    return ignore(*fault, config_.neighbours[port].identity.endpoint);
  }
  ++counters_.received.packets;
  counters_.received.bytes += datagram.size();
  if (packet.asks_for_table(infinity())) {
    router_.send_table(now_, port);
  } else if (packet.command() == Command::kRequest) {
    answer_query(port, packet);
  } else {
    hear_response(port, packet);
  }
}

// A request for certain routes is for diagnosis, so nothing is masked (RFC 2453, 3.9.1).
void Node::answer_query(rip::Port port, const RipPacket& request) {
  RipPacket response;
  for (Entry entry : request.entries()) {
    const std::optional<RouterId> destination = prefixes_.find(entry.prefix);
    entry.metric = destination ? metric_of(router_.table().cost(*destination)) : infinity();
    response.add(entry);
  }
  send_packet(port, response);
}

void Node::hear_response(rip::Port port, const RipPacket& response) {
  const Endpoint from = config_.neighbours[port].identity.endpoint;
  prefixes_.make_room(response.entries().size(), router_.table());
  update_.clear();
  for (const Entry& entry : response.entries()) {
    if (const std::optional<Fault> fault = check_entry(entry, infinity())) {
      ignore(*fault, from);
      continue;
    }
    std::optional<RouterId> destination = prefixes_.find(entry.prefix);
    if (!destination && entry.metric == infinity()) continue;
    if (!destination) destination = prefixes_.add(entry.prefix);
    if (destination) {
      add_to_update(*destination, cost_of(entry.metric));
    } else {
      ignore(Fault::kTableFull, from);
    }
  }
  router_.receive_update(now_, port, update_);
  for (const Entry& entry : response.entries()) {
    const std::optional<RouterId> destination = prefixes_.find(entry.prefix);
    if (destination && router_.table().port(*destination) == port) {
      prefixes_[*destination].tag = entry.tag;
    }
  }
}

void Node::add_to_update(RouterId destination, Cost cost) {
  const std::uint32_t index = destination / rip::kLanes;
  auto block = std::ranges::find(update_, index, &rip::UpdateBlock::index);
  if (block == update_.end()) block = update_.insert(block, {.index = index});
  block->cost[destination % rip::kLanes] = cost;
  block->present |= rip::lane_bit(destination);
}

// All that a router takes from others than its neighbours is a probe from its own machine.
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
  send_datagram(port);
}

void Node::notify_sender(Probe probe, Stage stage) {
  probe.stage = stage;
  probe.text.clear();
  encode_probe(probe, datagram_);
  if (const std::optional<Address> previous = came_from(probe, config_.self.name)) {
    const std::optional<rip::Port> port =
        find_port(config_, [&](const Identity& identity) { return identity.name == *previous; });
    if (port) send_datagram(*port);
    return;
  }
  const auto sender = std::ranges::find(senders_, probe.id, &Sender::probe_id);
  if (sender != senders_.end()) transmit_(sender->endpoint, datagram_);
}

}  // namespace dvbench::live
