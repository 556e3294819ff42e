#pragma once

// The data packets of `dvbench send`. They share a router's port with RIP, whose first byte is
// never theirs.
//
// A probe goes to its destination as a message and comes back as a reply, by the routers' tables.
// Each router that handles it also sends a notice to the first router, back along the recorded
// path, which works even when the tables do not. So the last notice shows where a probe vanished.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/live/address.h"
#include "bench/live/wire/bytes.h"

namespace dvbench::live {

inline constexpr std::size_t kMaxTextBytes = 1000;
inline constexpr std::uint16_t kMaxHopLimit = 1000;
inline constexpr std::uint16_t kDefaultHopLimit = 64;
// Room for the longest text and both paths at their longest.
inline constexpr std::size_t kMaxDatagramBytes = 9216;

enum class Stage : std::uint8_t {
  kSubmitted,  // from the sender to the first router
  kTravelling,
  // The rest go back to the sender.
  kForwarded,
  kNoRoute,
  kHopLimit,
  kAnswered,
};

// One way of the journey.
struct Leg {
  std::vector<Address> path;
  std::uint64_t cost = 0;

  bool operator==(const Leg&) const = default;
};

struct Probe {
  Stage stage = Stage::kSubmitted;
  std::uint32_t id = 0;
  std::uint16_t hop_limit = kDefaultHopLimit;  // for each leg
  Address destination = 0;
  Address next_hop = 0;  // where it was last sent
  Leg there;
  Leg back;  // empty until it has reached its destination
  std::string text;

  Leg& leg() { return back.path.empty() ? there : back; }
  const Leg& leg() const { return back.path.empty() ? there : back; }
  bool operator==(const Probe&) const = default;
};

bool is_probe(Bytes datagram);
std::optional<Probe> decode_probe(Bytes datagram);
void encode_probe(const Probe& probe, std::vector<std::uint8_t>& datagram);

// The router from which the probe first came to `router`; nothing if there is none.
std::optional<Address> came_from(const Probe& probe, Address router);

}  // namespace dvbench::live
