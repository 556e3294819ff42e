#pragma once

#include <atomic>
#include <cstdint>

#include "engine/error.h"

namespace dvbench {

// Lets another thread, or a signal handler, watch a simulation and stop it.
struct Control {
  std::atomic<bool> stop{false};
  // Progress, in units of the simulation's own choosing.
  std::atomic<std::uint64_t> done{0};
  std::atomic<std::uint64_t> total{0};
};

inline void throw_if_stopped(const Control* control) {
  if (control != nullptr && control->stop.load(std::memory_order_relaxed)) throw Interrupted();
}

}  // namespace dvbench
