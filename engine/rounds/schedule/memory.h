#pragma once

#include <cstdint>
#include <vector>

#include "engine/rounds/schedule/plan.h"

namespace dvbench::rounds {

// For Plan::expected_rounds, which the rest read.
std::vector<std::uint64_t> estimate_rounds(const Plan& plan);

// Estimates, in bytes, of what a plan needs once (the network included) and for each thread.
std::uint64_t shared_memory(const Plan& plan);
std::uint64_t thread_memory(const Plan& plan, bool narrow);
// A column, with its figures.
std::uint64_t count_memory(const Plan& plan);

// How many rounds of later phases, over all policies, a run can keep the figures of.
std::int64_t affordable_rounds(const Plan& plan);

// Of one LaneTile, if every router is touched.
std::uint64_t lane_tile_memory(const Layout& layout, const Rules& rules, Room room);

}  // namespace dvbench::rounds
