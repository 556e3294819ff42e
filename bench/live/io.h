#pragma once

// Sockets and waiting. This is a thin front for Asio, so that only one file compiles its headers.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "bench/live/address.h"
#include "bench/live/wire/bytes.h"
#include "engine/rip/protocol.h"

namespace dvbench::live {

// The machine's monotonic clock, which all its processes share.
rip::Time clock_now();

// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int number() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

struct BoundSocket {
  Descriptor descriptor;  // child processes do not inherit it
  Endpoint endpoint;
};

// A UDP socket. Port 0 takes any that is free. Throws Error.
BoundSocket bind_udp(Endpoint endpoint);

// A socket that hears what other RIP routers multicast (RFC 2453, 4.5) on the network of `own`.
// Nothing if that is loopback or has no multicast.
std::optional<Descriptor> join_rip_group(Endpoint own);

// The two ends of a private stream.
std::pair<Descriptor, Descriptor> stream_pair();

class EventLoop {
 public:
  EventLoop();
  ~EventLoop();

  // Runs the handlers that are ready, or waits for one until `deadline`. It returns within a tenth
  // of a second in any case, so that its caller can notice Ctrl-C.
  void wait(rip::Time deadline);

 private:
  friend class UdpSocket;
  friend class Channel;
  struct State;
  std::unique_ptr<State> state_;
};

class UdpSocket {
 public:
  struct Datagram {
    Endpoint from;
    Bytes bytes;  // until the next receive()
  };

  // The loop's wait() ends when a datagram comes.
  UdpSocket(EventLoop& loop, Descriptor descriptor);
  ~UdpSocket();

  // A datagram that cannot be sent is lost, like any other.
  void send(Endpoint to, Bytes bytes);
  // Never waits.
  std::optional<Datagram> receive();

 private:
  struct State;
  std::shared_ptr<State> state_;
};

// One end of a stream of records of fixed sizes.
class Channel {
 public:
  // The loop hands each record that arrives to `on_record`.
  Channel(EventLoop& loop, Descriptor descriptor, std::size_t record_size,
          std::function<void(Bytes)> on_record);
  ~Channel();

  // Waits until the bytes are written. Writing to an end that has gone does nothing.
  void write(Bytes bytes);
  // Whether the other end has gone.
  bool closed() const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace dvbench::live
