#include "engine/rip/protocol.h"

#include <fmt/core.h>

#include "engine/error.h"

namespace dvbench::rip {

void check_time(std::string_view name, Time time, Time least) {
  if (time < least || time > kLongestTime) {
    throw Error(fmt::format("{} must be from {} s to {} s, not {} s", name, to_seconds(least),
                            to_seconds(kLongestTime), to_seconds(time)));
  }
}

void check_policy(Policy policy) {
  if (!traits_of(policy).loop_free) return;
  throw Error(fmt::format(
      "RIP cannot run {}, whose messages it has no way to carry; choose none, split-horizon or "
      "poison-reverse, or run {} in the round model (‹model=rounds›)",
      name_of(policy), name_of(policy)));
}

void check_timers(const Timers& timers) {
  constexpr std::chrono::milliseconds kShortest(1);
  check_time("the period", timers.period, kShortest);
  check_time("the timeout", timers.timeout, kShortest);
  check_time("the garbage time", timers.garbage, kShortest);
  check_time("the hold-down time", timers.hold_down, Time(0));
  const Time longest_gap = timers.period + timers.period / 6;
  if (timers.timeout <= longest_gap) {
    throw Error(fmt::format(
        "a timeout of {} s would expire good routes, since updates can be {} s apart; raise the "
        "timeout or shorten the period (RIP's timeout is six periods)",
        to_seconds(timers.timeout), to_seconds(longest_gap)));
  }
}

}  // namespace dvbench::rip
