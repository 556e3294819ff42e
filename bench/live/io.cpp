#include "bench/live/io.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <asio/io_context.hpp>
#include <asio/ip/multicast.hpp>
#include <asio/ip/udp.hpp>
#include <asio/local/stream_protocol.hpp>
#include <asio/write.hpp>
#include <cerrno>
#include <cstring>

#include "engine/error.h"

namespace dvbench::live {
namespace {

using Udp = asio::ip::udp;

Udp::endpoint to_asio(Endpoint endpoint) {
  return {asio::ip::address_v4(endpoint.address), endpoint.port};
}

Endpoint from_asio(const Udp::endpoint& endpoint) {
  return {endpoint.address().to_v4().to_uint(), endpoint.port()};
}

std::string binding_advice(const asio::error_code& error) {
  if (error == asio::error::address_in_use) {
    return "the port is in use; stop the program that has it, or choose another with ‹port›";
  }
  if (error == asio::error::access_denied) {
    return "ports below 1024 are for root; choose a higher one with ‹port›";
  }
  if (error.value() == EADDRNOTAVAIL) {
    return "this machine does not have that address; give one of its own, such as 127.0.0.1";
  }
  return error.message();
}

}  // namespace

rip::Time clock_now() {
  return std::chrono::floor<rip::Time>(std::chrono::steady_clock::now().time_since_epoch());
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

BoundSocket bind_udp(Endpoint endpoint) {
  // A table's packets come in one burst. The system may grant less than this.
  constexpr int kReceiveBufferBytes = 4 << 20;
  asio::io_context context;
  Udp::socket socket(context);
  asio::error_code error;
  socket.open(Udp::v4(), error);
  if (!error) socket.bind(to_asio(endpoint), error);
  if (error) {
    throw Error(fmt::format("cannot listen on {}: {}", to_text(endpoint), binding_advice(error)));
  }
  socket.set_option(Udp::socket::receive_buffer_size(kReceiveBufferBytes), error);
  fcntl(socket.native_handle(), F_SETFD, FD_CLOEXEC);
  const Endpoint bound = from_asio(socket.local_endpoint());
  return {Descriptor(socket.release()), bound};
}

std::optional<Descriptor> join_rip_group(Endpoint own) {
  if (is_loopback(own.address)) return std::nullopt;
  const Udp::endpoint group = to_asio({0xe0000009, own.port});
  asio::io_context context;
  Udp::socket socket(context, Udp::v4());
  socket.set_option(Udp::socket::reuse_address(true));
  asio::error_code error;
  socket.bind(group, error);
  if (error) return std::nullopt;
  socket.set_option(
      asio::ip::multicast::join_group(group.address().to_v4(), asio::ip::address_v4(own.address)),
      error);
  if (error) return std::nullopt;
  return Descriptor(socket.release());
}

std::pair<Descriptor, Descriptor> stream_pair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw Error(fmt::format("cannot open a channel to a router: {}", std::strerror(errno)));
  }
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

struct EventLoop::State {
  asio::io_context context{1};
};

EventLoop::EventLoop() : state_(std::make_unique<State>()) {}
EventLoop::~EventLoop() = default;

void EventLoop::wait(rip::Time deadline) {
  constexpr rip::Time kLongestWait = std::chrono::milliseconds(100);
  state_->context.restart();
  if (state_->context.poll_one() != 0) return;
  const rip::Time now = clock_now();
  if (deadline > now) state_->context.run_one_for(std::min(deadline - now, kLongestWait));
}

// Each pending handler holds its State, since a closed socket's handlers still run once.
struct UdpSocket::State : std::enable_shared_from_this<State> {
  explicit State(asio::io_context& context) : socket(context) {}

  void watch() {
    if (std::exchange(watching, true)) return;
    socket.async_wait(Udp::socket::wait_read,
                      [self = shared_from_this()](asio::error_code) { self->watching = false; });
  }

  Udp::socket socket;
  bool watching = false;
  std::array<std::uint8_t, 65536> buffer;  // no datagram is larger, so none is cut short
};

UdpSocket::UdpSocket(EventLoop& loop, Descriptor descriptor)
    : state_(std::make_shared<State>(loop.state_->context)) {
  state_->socket.assign(Udp::v4(), descriptor.release());
  state_->socket.non_blocking(true);
  state_->watch();
}

UdpSocket::~UdpSocket() {
  asio::error_code ignored;
  state_->socket.close(ignored);
}

void UdpSocket::send(Endpoint to, Bytes bytes) {
  asio::error_code ignored;
  state_->socket.send_to(asio::buffer(bytes.data(), bytes.size()), to_asio(to), 0, ignored);
}

std::optional<UdpSocket::Datagram> UdpSocket::receive() {
  state_->watch();
  Udp::endpoint from;
  asio::error_code error;
  const std::size_t size =
      state_->socket.receive_from(asio::buffer(state_->buffer), from, 0, error);
  if (error) return std::nullopt;
  return Datagram{from_asio(from), Bytes(state_->buffer).first(size)};
}

struct Channel::State : std::enable_shared_from_this<State> {
  State(asio::io_context& context, std::size_t size, std::function<void(Bytes)> handler)
      : socket(context), record_size(size), on_record(std::move(handler)) {}

  void read() {
    socket.async_read_some(asio::buffer(buffer) + filled,
                           [self = shared_from_this()](asio::error_code error, std::size_t size) {
                             self->closed |= static_cast<bool>(error);
                             if (!self->closed) self->take(size);
                           });
  }

  void take(std::size_t size) {
    Bytes unread = Bytes(buffer).first(filled + size);
    for (; unread.size() >= record_size; unread = unread.subspan(record_size)) {
      on_record(unread.first(record_size));
    }
    filled = unread.size();
    std::memmove(buffer.data(), unread.data(), filled);
    read();
  }

  asio::local::stream_protocol::socket socket;
  std::size_t record_size;
  std::function<void(Bytes)> on_record;
  std::array<std::uint8_t, 16384> buffer;
  std::size_t filled = 0;
  bool closed = false;
};

Channel::Channel(EventLoop& loop, Descriptor descriptor, std::size_t record_size,
                 std::function<void(Bytes)> on_record)
    : state_(std::make_shared<State>(loop.state_->context, record_size, std::move(on_record))) {
  state_->socket.assign({}, descriptor.release());
  state_->read();
}

Channel::~Channel() {
  state_->closed = true;
  asio::error_code ignored;
  state_->socket.close(ignored);
}

void Channel::write(Bytes bytes) {
  asio::error_code ignored;
  asio::write(state_->socket, asio::buffer(bytes.data(), bytes.size()), ignored);
}

bool Channel::closed() const { return state_->closed; }

}  // namespace dvbench::live
