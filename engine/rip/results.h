#pragma once

#include <cstdint>
#include <vector>

#include "engine/isa.h"
#include "engine/policy.h"
#include "engine/rip/figures.h"
#include "engine/rip/protocol.h"

namespace dvbench::rip {

struct Trial {
  std::uint64_t seed = 0;
  std::vector<PhaseFigures> phases;  // none follows an unsettled one
  double seconds = 0;                // real ones
};

struct Run {
  Policy policy = Policy::kPoisonReverse;
  std::vector<Trial> trials;
};

struct Result {
  Cost infinity = 0;
  Time until{0};
  Isa isa = Isa::kPortable;
  unsigned threads = 0;  // simulations that ran at once
  std::vector<Run> runs;
  double seconds = 0;  // real ones
  std::uint64_t estimated_memory = 0;
};

}  // namespace dvbench::rip
