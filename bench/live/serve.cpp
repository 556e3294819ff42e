#include "bench/live/serve.h"

#include <sys/stat.h>

#include <algorithm>
#include <optional>

#include "bench/live/supervisor/supervision.h"
#include "engine/error.h"

namespace dvbench::live {
namespace {

Node::Transmit sending_on(UdpSocket& socket) {
  return [&socket](Endpoint to, Bytes bytes) { socket.send(to, bytes); };
}

// The limit keeps a flood from starving the timers.
void listen(UdpSocket& socket, Node& node, Time origin, Addressing addressing) {
  constexpr int kMostDatagramsAtOnce = 4096;
  for (int count = 0; count < kMostDatagramsAtOnce; ++count) {
    const std::optional<UdpSocket::Datagram> datagram = socket.receive();
    if (!datagram) break;
    node.receive(clock_now() - origin, datagram->from, datagram->bytes, addressing);
  }
}

// All that has come is heard before the router wakes, so that the packets of one update lead to one
// triggered update.
void work(UdpSocket& socket, Node& node, Time origin = Time(0)) {
  listen(socket, node, origin, Addressing::kUnicast);
  if (const Time now = clock_now() - origin; now >= node.deadline()) node.wake(now);
}

bool is_socket(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 && S_ISSOCK(status.st_mode);
}

class SupervisedRouter {
 public:
  SupervisedRouter()
      : socket_(loop_, Descriptor(kSocketDescriptor)),
        channel_(loop_, Descriptor(kChannelDescriptor), sizeof(Order),
                 [this](Bytes bytes) { obey(record_from<Order>(bytes)); }) {
    // The socket outlived the router's last life, and what came for a dead router is lost.
    while (socket_.receive()) {
    }
  }

  void run(const Control& control) {
    while (!channel_.closed() && !control.stop) {
      loop_.wait(started_ ? node_->deadline() : rip::kNever);
      if (started_) work(socket_, *node_);
      if (!reports_.empty()) channel_.write(reports_);
      reports_.clear();
    }
  }

 private:
  void obey(const Order& order) {
    switch (order.kind) {
      case Order::Kind::kAddNeighbour:
        config_.neighbours.push_back({order.identity, order.cost});
        break;
      case Order::Kind::kConfigure:
        config_.self = order.identity;
        node_.emplace(config_, order.protocol, order.seed, sending_on(socket_),
                      NodeEvents{.changed = [this](const TableChange& change) {
                        append_record(reports_, Report{Report::Kind::kChange, change});
                      }});
        break;
      case Order::Kind::kSetLink:
        node_.value().set_link(clock_now(), order.port, order.link, order.cost);
        break;
      case Order::Kind::kPause:
        started_ = false;
        break;
      case Order::Kind::kStart:
        node_.value().start(clock_now());
        started_ = true;
        break;
      case Order::Kind::kRollCall:
        if (started_) work(socket_, *node_);
        append_record(reports_, Report{.sent = node_.value().counters().sent});
        break;
    }
  }

  EventLoop loop_;
  UdpSocket socket_;
  Channel channel_;
  RouterConfig config_;
  std::optional<Node> node_;
  bool started_ = false;
  std::vector<std::uint8_t> reports_;
};

}  // namespace

Counters serve(BoundSocket socket, const RouterConfig& config, const rip::Protocol& protocol,
               std::uint64_t seed, Time lifetime, const NodeEvents& events,
               const Control& control) {
  EventLoop loop;
  UdpSocket udp(loop, std::move(socket.descriptor));
  std::optional<UdpSocket> group;
  if (std::optional<Descriptor> joined = join_rip_group(socket.endpoint)) {
    group.emplace(loop, std::move(*joined));
  }
  Node node(config, protocol, seed, sending_on(udp), events);
  const Time origin = clock_now();
  node.start(Time(0));
  while (!control.stop && clock_now() - origin < lifetime) {
    if (group) listen(*group, node, origin, Addressing::kMulticast);
    work(udp, node, origin);
    loop.wait(origin + std::min(node.deadline(), lifetime));
  }
  return node.counters();
}

void serve_supervised(const Control& control) {
  if (!is_socket(kChannelDescriptor) || !is_socket(kSocketDescriptor)) {
    throw Error("‹supervised› is for the routers that `dvbench live` starts; leave it out");
  }
  SupervisedRouter().run(control);
}

}  // namespace dvbench::live
