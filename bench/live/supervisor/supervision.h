#pragma once

// What passes between `dvbench live` and the router processes that it starts. Both are the same
// program on the same machine, so records travel as they lie in memory.

#include <cstdint>
#include <cstring>
#include <type_traits>
#include <vector>

#include "bench/live/config.h"
#include "bench/live/node.h"
#include "bench/live/wire/bytes.h"

namespace dvbench::live {

// A supervised router finds these open. It ends when its channel closes.
inline constexpr int kChannelDescriptor = 0;
inline constexpr int kSocketDescriptor = 3;

struct Order {
  enum class Kind : std::uint8_t {
    kAddNeighbour,  // all come before kConfigure
    kConfigure,
    kSetLink,
    kPause,     // leave datagrams waiting until kStart
    kStart,     // or go on
    kRollCall,  // handle every datagram that has come, and answer with kPresent
  };

  Kind kind = Kind::kRollCall;
  Identity identity;
  rip::Protocol protocol;
  std::uint64_t seed = 0;
  rip::Port port = 0;
  LinkState link = LinkState::kUp;
  Cost cost = 1;
};

struct Report {
  enum class Kind : std::uint8_t { kChange, kPresent };

  Kind kind = Kind::kPresent;
  TableChange change;
  Traffic sent;  // since the process began
};

template <typename Record>
void append_record(std::vector<std::uint8_t>& bytes, const Record& record) {
  static_assert(std::is_trivially_copyable_v<Record>);
  bytes.resize(bytes.size() + sizeof record);
  std::memcpy(&bytes[bytes.size() - sizeof record], &record, sizeof record);
}

template <typename Record>
Record record_from(Bytes bytes) {
  Record record;
  std::memcpy(&record, bytes.data(), sizeof record);
  return record;
}

}  // namespace dvbench::live
