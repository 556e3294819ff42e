#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/network.h"
#include "engine/table.h"

namespace dvbench {

// Each has a row in kEventKinds, and its effect in LiveNetwork::apply. Saved progress depends on
// their numbers, so a new kind goes last.
enum class EventKind : std::uint8_t {
  kFailLink,
  kRestoreLink,
  kSetCost,  // both directions; adds the link if it is absent
  kFailRouter,
  kRestoreRouter,
  kSend,           // a delivers its table to its neighbours
  kLose,           // a's next update to b is dropped
  kSetOneWayCost,  // what a adds to a route heard from b; the link must exist
};

// What follows an event's name.
enum class Operands : std::uint8_t { kRouter, kLink, kLinkAndCost };

struct EventTraits {
  EventKind kind;
  std::string_view name;
  Operands operands;
  bool step;  // it steps RIP routers by hand, and leaves the network as it is
};

inline constexpr std::array kEventKinds{
    EventTraits{EventKind::kFailLink, "fail-link", Operands::kLink, false},
    EventTraits{EventKind::kRestoreLink, "restore-link", Operands::kLink, false},
    EventTraits{EventKind::kSetCost, "set-cost", Operands::kLinkAndCost, false},
    EventTraits{EventKind::kFailRouter, "fail-router", Operands::kRouter, false},
    EventTraits{EventKind::kRestoreRouter, "restore-router", Operands::kRouter, false},
    EventTraits{EventKind::kSend, "send", Operands::kRouter, true},
    EventTraits{EventKind::kLose, "lose", Operands::kLink, true},
    EventTraits{EventKind::kSetOneWayCost, "set-one-way-cost", Operands::kLinkAndCost, false},
};
static_assert(rows_follow_enum(kEventKinds, &EventTraits::kind));

inline constexpr auto kEventNames = column_of<kEventKinds.size()>(kEventKinds, &EventTraits::name);

constexpr const EventTraits& traits_of(EventKind kind) {
  return kEventKinds.at(static_cast<std::size_t>(kind));
}

constexpr std::string_view name_of(EventKind kind) { return traits_of(kind).name; }

constexpr bool names_a_link(EventKind kind) {
  return traits_of(kind).operands != Operands::kRouter;
}

constexpr bool takes_a_cost(EventKind kind) {
  return traits_of(kind).operands == Operands::kLinkAndCost;
}

struct Event {
  EventKind kind = EventKind::kFailLink;
  RouterId a = kNoRouter;
  RouterId b = kNoRouter;  // only where the event names a link
  Cost cost = 0;           // only where it takes a cost

  bool operator==(const Event&) const = default;
};

constexpr bool is_step(const Event& event) { return traits_of(event.kind).step; }

constexpr bool is_failure(const Event& event) {
  return event.kind == EventKind::kFailLink || event.kind == EventKind::kFailRouter;
}

// Events that happen together, and the convergence that follows.
struct Phase {
  std::vector<Event> events;
  // RIP model only: when the phase starts. Otherwise it waits for the one before to settle.
  std::optional<double> at_seconds;

  bool operator==(const Phase&) const = default;
};

// A phase for each event.
inline std::vector<Phase> each_alone(std::span<const Event> events) {
  std::vector<Phase> phases;
  phases.reserve(events.size());
  for (const Event& event : events) phases.push_back({{event}});
  return phases;
}

}  // namespace dvbench
