#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/rounds/results.h"
#include "engine/rounds/schedule/packing.h"

namespace dvbench::rounds {

// One phase under one policy, or one row of a sweep.
struct Outcome : Figures {
  bool gave_up = false;  // a tile reached the limit on rounds

  void include(const Outcome& other) {
    Figures::include(other);
    gave_up = gave_up || other.gave_up;
  }
};

// What a run keeps of a phase beside its Outcome.
struct Detail {
  std::vector<RoundFigures> series;
  std::vector<RouterId> counting_toward;
  std::vector<DestinationFigures> by_destination;  // one that a column took over has two parts
  std::uint64_t nanoseconds = 0;
};

// The figures of some destinations. Tallies of different destinations add up in any order, which
// is all that threads, processes and checkpoints need in order to agree.
struct Tally {
  // Both go by phase (or failure), then by policy. A sweep has no details.
  std::vector<Outcome> outcomes;
  std::vector<Detail> details;
  std::uint64_t relaxations = 0;

  void clear();
  // Adds `other`, and clears it. A long series is thus moved and not copied.
  void take(Tally& other);
  void include(std::size_t slot, const Outcome& outcome, Detail detail);
  void save(std::string& bytes) const;
  // Replaces the contents; the sizes of `outcomes` and `details` must be those that were saved.
  // `version` is that of the figures in the save.
  void load(Unpacker& saved, RouterId routers, unsigned version);
};

}  // namespace dvbench::rounds
