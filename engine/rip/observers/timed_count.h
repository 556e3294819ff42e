#pragma once

#include <cstdint>

#include "engine/rip/protocol.h"

namespace dvbench::rip {

// A count that changes over time, and its integral: two loops that last 3 s make 6 loop-seconds.
struct TimedCount {
  // Starts the integral afresh, and keeps the count.
  void restart(Time now) {
    seconds = 0;
    counted_until = now;
  }

  // Call it before the count changes, and before `seconds` is read.
  void advance(Time now) {
    seconds += static_cast<double>(count) * to_seconds(now - counted_until);
    counted_until = now;
  }

  std::uint64_t count = 0;
  double seconds = 0;
  Time counted_until{0};
};

}  // namespace dvbench::rip
