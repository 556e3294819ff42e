#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/event.h"
#include "generators/topology.h"

namespace dvbench {

// Turns events as users write them into phases, which follow the topology's own. Each event is
// checked against the network as the earlier ones left it, and `random` is resolved by the seed
// among the links or routers that are then up. Faults throw Error with their location.
class EventReader {
 public:
  // The topology must outlive the reader.
  EventReader(const Topology& topology, std::uint64_t seed);
  ~EventReader();

  // One phase: "[at TIME] EVENT[; EVENT...]". `location` names the text in messages.
  void add_phase(std::string_view text, std::string_view location);
  // A file's bytes, with a phase on each line.
  void add_file(std::string bytes, std::string_view source);

  // The topology's own phases, then those that were added.
  const std::vector<Phase>& phases() const;
  // Those that were added, as add_phase takes them, so with `random` unresolved.
  const std::vector<std::string>& written_phases() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

// The text that reads back as this event or phase, with names quoted where they need it.
std::string event_text(const Event& event, const RouterNames& names);
std::string phase_text(const Phase& phase, const RouterNames& names);

// Seconds from "30", "1.5s", "200ms", "50us", "2m", "2min" or "1h". Throws Error.
double parse_seconds(std::string_view text);

}  // namespace dvbench
