#pragma once

#include <algorithm>
#include <chrono>
#include <string_view>

#include "engine/network.h"
#include "engine/policy.h"

namespace dvbench::rip {

// A span, or a moment counted from any start. Whole numbers keep runs the same on every machine.
using Time = std::chrono::microseconds;

inline constexpr Time kNever = Time::max();
// The most that a user may ask for, some thirty years. Sums of such times cannot overflow.
inline constexpr Time kLongestTime = std::chrono::seconds(1'000'000'000);

inline Time from_seconds(double seconds) {
  return std::chrono::round<Time>(std::chrono::duration<double>(std::clamp(seconds, -1e12, 1e12)));
}

inline double to_seconds(Time time) { return std::chrono::duration<double>(time).count(); }

// The defaults are those of RFC 2453, 3.8.
struct Timers {
  Time period = std::chrono::seconds(30);    // between whole-table updates
  Time timeout = std::chrono::seconds(180);  // for a route that its next hop does not repeat
  Time garbage = std::chrono::seconds(120);  // for which a lost route is advertised as infinite
  Time hold_down{0};                         // for which offers of a lost route are ignored
  bool triggered = true;                     // whether changes are sent at once
};

// Both throw Error if a time is out of range.
void check_time(std::string_view name, Time time, Time least);
void check_timers(const Timers& timers);

// Throws Error unless the policy is only a mask, which is all that RIP's messages can carry.
void check_policy(Policy policy);

// What the routers of one network agree on.
struct Protocol {
  Policy policy = Policy::kPoisonReverse;
  Cost infinity = 16;
  Timers timers;
};

// The size of a packet (RFC 2453, 3.6), without its UDP and IP headers.
inline constexpr std::size_t kHeaderBytes = 4;
inline constexpr std::size_t kEntryBytes = 20;
inline constexpr std::size_t kEntriesPerPacket = 25;

}  // namespace dvbench::rip
