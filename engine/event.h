#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/network.h"

namespace dvbench {

enum class EventKind : std::uint8_t {
  kFailLink,
  kRestoreLink,
  kSetCost,  // both directions; adds the link if it is absent
  kFailRouter,
  kRestoreRouter,
  kSend,  // stepped RIP only: a delivers its table to its neighbours
  kLose,  // stepped RIP only: a's next update to b is dropped
};

inline constexpr std::array<std::string_view, 7> kEventNames{
    "fail-link", "restore-link", "set-cost", "fail-router", "restore-router", "send", "lose"};

constexpr std::string_view name_of(EventKind kind) {
  return kEventNames.at(static_cast<std::size_t>(kind));
}

constexpr bool names_a_link(EventKind kind) {
  return kind != EventKind::kFailRouter && kind != EventKind::kRestoreRouter &&
         kind != EventKind::kSend;
}

struct Event {
  EventKind kind = EventKind::kFailLink;
  RouterId a = kNoRouter;
  RouterId b = kNoRouter;  // only where the event names a link
  Cost cost = 0;           // only for kSetCost

  bool operator==(const Event&) const = default;
};

// Whether it steps the routers by hand, and leaves the network as it is.
constexpr bool is_step(const Event& event) {
  return event.kind == EventKind::kSend || event.kind == EventKind::kLose;
}

// Events that happen together, and the convergence that follows.
struct Phase {
  std::vector<Event> events;
  // RIP model only: when the phase starts. Otherwise it waits for the one before to settle.
  std::optional<double> at_seconds;

  bool operator==(const Phase&) const = default;
};

}  // namespace dvbench
