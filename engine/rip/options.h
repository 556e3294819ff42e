#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/control.h"
#include "engine/isa.h"
#include "engine/policy.h"
#include "engine/rip/protocol.h"

namespace dvbench::rip {

// How the ends of a link learn that it, or the router across it, has failed.
enum class Detection : std::uint8_t {
  kLink,     // at once
  kTimeout,  // only from silence
};

constexpr std::string_view name_of(Detection detection) {
  return detection == Detection::kLink ? "link" : "timeout";
}

inline constexpr std::uint32_t kMaxTrials = 100'000;

struct Options {
  std::vector<Policy> policies{Policy::kPoisonReverse};
  std::optional<Cost> infinity;  // automatic if absent
  Timers timers;
  Time delay = std::chrono::milliseconds(10);
  Time spacing{0};  // the least time between two arrivals anywhere
  double loss = 0;  // each packet's chance
  Detection detection = Detection::kLink;
  // How long a phase may take to settle. If absent, infinity × timeout, up to 100,000 periods.
  std::optional<Time> until;
  Time run_for{0};  // how long a phase lasts at least
  // The clock stands still, and routers send only at `send` events.
  bool stepped = false;

  std::uint64_t seed = 1;  // of the first trial; the others count on from it
  std::uint32_t trials = 1;

  unsigned threads = 0;                     // 0 or too many for all cores; a trial runs on one
  std::optional<Isa> isa;                   // the fastest if absent
  std::optional<std::uint64_t> max_memory;  // in bytes
  Control* control = nullptr;
};

}  // namespace dvbench::rip
