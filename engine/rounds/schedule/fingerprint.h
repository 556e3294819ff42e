#pragma once

#include <cstdint>

#include "engine/rounds/schedule/plan.h"

namespace dvbench::rounds {

// A hash of all that decides a plan's figures. Checkpoints store it, so it must never change.
std::uint64_t fingerprint_of(const Plan& plan);

}  // namespace dvbench::rounds
